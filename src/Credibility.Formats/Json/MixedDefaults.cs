namespace Credibility.Formats.Json;

/// <summary>Notes the fields that some rows give and others leave to their default of 1.</summary>
internal sealed class MixedDefaults
{
    // A request has one table with such fields, so one pair of sets serves.
    private IReadOnlyList<Field> _fields = [];
    private FieldSet _given;
    private FieldSet _lacking;

    public Warning[] Warnings => Array.ConvertAll((_given & _lacking).Among(_fields), WarningOf);

    public static Warning WarningOf(Field field) => new(
        Code.DefaultsMixed,
        $"Some rows give a `{field.Name}` and others take the default of 1, which is on another scale. Give it on every row, or on none.");

    public void Note(IReadOnlyList<Field> fields, FieldSet given, FieldSet lacking) =>
        (_fields, _given, _lacking) = (fields, _given | given, _lacking | lacking);

    public void Add(MixedDefaults other) => Note(other._fields.Count > 0 ? other._fields : _fields, other._given, other._lacking);
}
