using Credibility.Formats.Headers;
using Credibility.Formats.Text;
using Credibility.Formats.Uploads;

namespace Credibility.Formats.Previews;

/// <summary>Suggests a column for a field only where one clearly suits and no other may. Otherwise it asks.</summary>
internal sealed class LikelyColumns
{
    private readonly Upload _upload;
    private readonly Header _header;
    private readonly HashSet<int> _taken;

    public LikelyColumns(Upload upload, Header header)
    {
        (_upload, _header) = (upload, header);
        _taken = [.. upload.Row.SelectMany(field => upload.Options.Mapping(field) ?? []).SelectMany(WantedColumns.Terms)
            .SelectMany(header.Columns)];

        // Losses come before ratios, which may be to another weight.
        foreach (var field in upload.Row.OrderBy(field => field.InPlaceOf is not null || field.Role is MeasureAttribute { IsTotal: false })
            .Where(IsOpen))
        {
            Settle(field);
        }
    }

    public Dictionary<Field, string> Chosen { get; } = [];

    /// <summary>The fields that a person must choose for, each with the columns that may suit.</summary>
    public Dictionary<Field, string[]> Asked { get; } = [];

    private bool IsWide => _upload.MayBeWide
        && _upload.Row.SelectMany(_upload.ColumnNames).Append("").Any(name => _header.PeriodColumns(name).Length > 1);

    private bool IsOpen(Field field) => !field.IsList && _upload.Options.Mapping(field) is null
        && !_upload.Row.Any(other => AreAlternatives(field, other)
            && (Chosen.ContainsKey(other) || _upload.Options.Mapping(other) is { Length: > 0 }));

    private static bool AreAlternatives(Field one, Field other) =>
        one.InPlaceOf == other || other.InPlaceOf == one || (one.Role is MeasureAttribute && other.Role is MeasureAttribute);

    private void Settle(Field field)
    {
        int[] named = [.. _upload.ColumnNames(field).SelectMany(_header.Columns).Except(_taken)];
        var grades = Enumerable.Range(0, _header.Names.Length).Except(_taken).Where(column => MayHold(column, field))
            .ToLookup(column => named.Contains(column) ? Suitability.Clear : _header.Suits(column, field));

        // A label under the field's own name was meant for it. Premium beside Earned Premium may not have been.
        int[] suited = field.IsText && named is [_] ? named : [.. grades[Suitability.Clear], .. grades[Suitability.Possible]];
        if (suited is [var only] && (named.Contains(only) || (grades[Suitability.Clear].Contains(only) && !HasRival(field, only))))
        {
            Chosen[field] = _header.Names[only];
            _taken.Add(only);
        }
        else if (suited.Length > 0 || (field.IsAdditive && grades.Contains(Suitability.Unsuited)) || (field.IsRequired && !IsWide))
        {
            Asked[field] = [.. suited.Concat(field.IsAdditive ? grades[Suitability.Unsuited] : []).Select(column => _header.Names[column])];
        }

        Asked.Keys.Where(other => Chosen.ContainsKey(field) && AreAlternatives(field, other)).ToList()
            .ForEach(other => Asked.Remove(other));
    }

    private bool HasRival(Field field, int column) =>
        _upload.Row.Any(other => other != field && !Chosen.ContainsKey(other) && IsOpen(other) && MayHold(column, other)
            && _header.Suits(column, other) == Suitability.Clear);

    private bool MayHold(int column, Field field)
    {
        var cells = _header.Sample(column);
        return _upload.ColumnNames(field).SelectMany(_header.Columns).Contains(column) || field switch
        {
            _ when IsWide && (field.Role is PeriodAttribute || _header.Names[column].Any(char.IsDigit)) => false,
            { Role: FlagAttribute } => false,
            { Role: LinkAttribute } => _header.Resembles(column, field),
            { IsText: true } => true,
            { IsLimit: true } => 2 * cells.Count(LimitText.IsLimit) > cells.Length,
            _ => 2 * cells.Count(cell => CellText.IsNumber(cell)) > cells.Length,
        };
    }
}
