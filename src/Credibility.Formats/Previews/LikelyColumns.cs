using Credibility.Formats.Headers;
using Credibility.Formats.Tables;
using Credibility.Formats.Text;
using Credibility.Formats.Uploads;

namespace Credibility.Formats.Previews;

/// <summary>Maps a field to a column only where one clearly suits and no other may. Otherwise it asks.</summary>
internal sealed class LikelyColumns
{
    private readonly Upload _upload;
    private readonly Header _header;
    private readonly HashSet<string> _taken;
    private readonly Dictionary<Field, string[]> _asked = [];

    public LikelyColumns(Upload upload, Header header)
    {
        (_upload, _header) = (upload, header);
        Series = upload.MayBeWide ? [.. SeriesOf(header)] : [];
        _taken = [.. upload.Row.SelectMany(field => upload.Options.Mapping(field) ?? []).SelectMany(WantedColumns.Terms)
            .SelectMany(name => header.Columns(name).Select(column => header.Names[column]).Append(name))];

        // Losses come before ratios, which may be to another weight.
        foreach (var field in upload.Row.OrderBy(field => field.InPlaceOf is not null || field.Role is MeasureAttribute { IsTotal: false })
            .Where(IsOpen))
        {
            Settle(field);
        }
    }

    public Dictionary<Field, string> Chosen { get; } = [];

    /// <summary>The names that head a column for each period.</summary>
    public string[] Series { get; }

    private bool IsWide => _upload.MayBeWide && (_header.PeriodColumns("").Length > 1
        || Series.Any(name => _upload.Row.Where(_upload.MayBeByPeriod).Any(figure => Grade(name, figure) >= Suitability.Possible)
            && (!_upload.IsClaims || _upload.Row.SelectMany(_upload.ColumnNames).Contains(name, StringComparer.OrdinalIgnoreCase))));

    /// <summary>
    /// The fields that a person must choose for, each with the columns that may suit. The file's own reading adds those that it would warn
    /// of.
    /// </summary>
    public Dictionary<string, string[]> Unsettled(IReadOnlyList<FileReport> files, IEnumerable<Warning> warnings)
    {
        bool IsReadAnyway(Field field, string[] near) =>
            files is [var file, ..] && (near is [] || (file.Layout == "wide" && file.Columns.ContainsKey(field.Name))) && field.IsRequired;
        var doubted =
            from warning in warnings
            where warning.Is(Code.ColumnsIgnored) || warning.Is(Code.Unweighted)
            from field in (warning.Fields ?? []).Select(_upload.Row.Named).OfType<Field>()
            from heading in warning.Place?.Column is { } own ? [own] : files[0].IgnoredColumns.Where(name => MayHold(name, field))
            select (field, heading);
        var asked = _asked.Where(pair => !IsReadAnyway(pair.Key, pair.Value)).ToDictionary(pair => pair.Key.Name, pair => pair.Value);
        foreach (var columns in doubted.GroupBy(each => each.field.Name, each => each.heading))
        {
            asked.TryAdd(columns.Key, [.. columns.Distinct()]);
        }

        return asked;
    }

    // Premium, of Premium 2020 and Premium 2021.
    private static IEnumerable<string> SeriesOf(Header header) =>
        from name in header.Names
        from heading in Headings.Periods(name).Where(heading => heading.Stem != "" && header.PeriodColumns(heading.Stem).Length > 1).Take(1)
        let rest = name.Replace(heading.Period, "", StringComparison.Ordinal).Trim(' ', '.', '_', '-', '(', ')')
        group Headings.Key(rest) == heading.Stem ? rest : heading.Stem by heading.Stem into alike
        select alike.First();

    private static bool AreAlternatives(Field one, Field other) =>
        one.InPlaceOf == other || other.InPlaceOf == one || (one.Role is MeasureAttribute && other.Role is MeasureAttribute);

    private bool IsOpen(Field field) => !field.IsList && _upload.Options.Mapping(field) is null
        && !_upload.Row.Any(other => AreAlternatives(field, other) && _upload.Options.Mapping(other) is { Length: > 0 });

    private bool IsNamed(string name, Field field) => _upload.ColumnNames(field)
        .Any(own => Headings.Key(own) == Headings.Key(name) || _header.Columns(own).Any(column => _header.Names[column] == name));

    private Suitability Grade(string name, Field field) => IsNamed(name, field) ? Suitability.Clear : Resemblance.Suits(name, field);

    private void Settle(Field field)
    {
        var isTriangle = TriangleLayouts.IsAcross(_upload, _header);
        string[] series = (isTriangle ? field == _upload.SoleFigure : IsWide && _upload.MayBeByPeriod(field)) ? Series : [];
        var columns = isTriangle && TriangleLayouts.Gives(_upload, field) ? [] : _header.Names.Where(name => MayHold(name, field));
        string[] free = [.. series.Concat(columns).Except(_taken)];
        string[] named = [.. free.Where(name => IsNamed(name, field))];
        var grades = free.ToLookup(name => Grade(name, field));

        // A label under the field's own name was meant for it. Premium beside Earned Premium may not have been.
        string[] suited = field.IsText && named is [_] ? named : [.. grades[Suitability.Clear], .. grades[Suitability.Possible]];
        var isOneOfSeveralTriangles = isTriangle && series.Length > 1;
        if (suited is [var only] && !isOneOfSeveralTriangles
            && (named.Contains(only) || (grades[Suitability.Clear].Contains(only) && !HasRival(field, only))))
        {
            Chosen[field] = only;
            _taken.Add(only);
            _upload.Options.Map(field, [only], isShared: false);
            _asked.Keys.Where(other => AreAlternatives(field, other)).ToList().ForEach(other => _asked.Remove(other));
        }
        else if (suited.Length > 0 || (field.IsAdditive && grades.Contains(Suitability.Unsuited))
            || (field.IsRequired && (!IsWide || isTriangle)))
        {
            _asked[field] = isOneOfSeveralTriangles ? series : [.. suited, .. field.IsAdditive ? grades[Suitability.Unsuited] : []];
        }
    }

    private bool HasRival(Field field, string name) =>
        _upload.Row.Any(other =>
            other != field && IsOpen(other) && MayHold(name, other) && Resemblance.Suits(name, other) == Suitability.Clear);

    private bool MayHold(string name, Field field)
    {
        var column = Array.IndexOf(_header.Names, name);
        var cells = column < 0 ? [] : _header.Sample(column);
        return name != "" && column >= 0 && (IsNamed(name, field) || field switch
        {
            _ when IsWide && ((field.Role is PeriodAttribute && _upload.Age is null) || name.Any(char.IsDigit)) => false,
            { Role: FlagAttribute } => false,
            { Role: LinkAttribute } => _header.Resembles(column, field),
            { IsText: true } => true,
            _ => 2 * cells.Count(cell => field.IsLimit ? LimitText.IsLimit(cell) : CellText.IsNumber(cell)) > cells.Length,
        });
    }
}
