namespace Credibility.Fields;

/// <summary>JSON paths such as history[2].loss, against the fields that they go through.</summary>
internal static class FieldPaths
{
    /// <summary>The name of the request's own field that a path starts in.</summary>
    public static string Root(string path) => path.Split('.', '[')[0];

    /// <summary>The field at the end of a path; null if there is none.</summary>
    public static Field? At(this IReadOnlyList<Field> fields, string path)
    {
        Field? found = null;
        foreach (var name in path.Split('.').Select(Root))
        {
            found = fields.FirstOrDefault(field => field.Name == name);
            fields = found?.Fields ?? [];
        }

        return found;
    }

    /// <summary>
    /// The path of the field with this name that is nearest to another: its sibling, or else one of a record further out.
    /// </summary>
    public static string Nearest(this IReadOnlyList<Field> fields, string name, string path)
    {
        var steps = path.Split('.');
        return Enumerable.Range(0, steps.Length).Reverse().Select(depth => string.Join('.', [.. steps[..depth], name]))
            .FirstOrDefault(candidate => fields.At(candidate) is not null, name);
    }
}
