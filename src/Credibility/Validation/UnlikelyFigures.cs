using System.Collections;
using System.Collections.Concurrent;
using System.Globalization;

namespace Credibility.Validation;

/// <summary>Warns of the figures in an input that are outside what their fields declare likely, once for each field.</summary>
internal static class UnlikelyFigures
{
    // Most records have no such field at any depth, and cost nothing.
    private static readonly ConcurrentDictionary<Type, Field[]> Watched = new();

    public static Warning[] In(object input)
    {
        List<(Field Field, string Path, double Figure)>? found = null;
        Search(input, "", -1, ref found);
        return found is null ? [] : [.. found.GroupBy(each => each.Field, (field, all) => Of(field, [.. all]))];
    }

    public static Warning Of(string name, string path, double figure, string meant, int more = 0) => new(
        Code.UnlikelyFigure,
        $"`{name}` is {figure:G6}, which is unlikely: {meant}. It was taken as it stands{(more > 0 ? $", as were {more} more" : "")}.",
        path);

    private static Warning Of(Field field, (Field Field, string Path, double Figure)[] all) =>
        Of(field.Name, all[0].Path, all[0].Figure, field.Likely!.Meant(all[0].Figure)!, all.Length - 1);

    private static Field[] WatchedIn(Type record) => Watched.GetOrAdd(
        record, static type => [.. Field.Of(type).Where(field => field.Likely is not null || WatchedIn(field.Kind).Length > 0)]);

    // The record is at the path, or is the item with this index there.
    private static void Search(object record, string path, int index, ref List<(Field, string, double)>? found)
    {
        string PathOf(Field field) => path == "" ? field.Name : $"{path}{(index < 0 ? "" : $"[{index}]")}.{field.Name}";

        foreach (var field in WatchedIn(record.GetType()))
        {
            switch (field.GetBoxed(record))
            {
                case IConvertible number when number.ToDouble(CultureInfo.InvariantCulture) is var figure:
                    if (field.Likely!.Meant(figure) is not null)
                    {
                        (found ??= []).Add((field, PathOf(field), figure));
                    }

                    break;
                case IEnumerable rows:
                    var row = 0;
                    foreach (var each in rows)
                    {
                        Search(each, PathOf(field), row++, ref found);
                    }

                    break;
                case { } inner:
                    Search(inner, PathOf(field), -1, ref found);
                    break;
            }
        }
    }
}
