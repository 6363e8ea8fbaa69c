using System.Collections;
using Credibility.Api.Methods;
using Credibility.Formats.Tables;
using Credibility.Formats.Writing;

namespace Credibility.Api.Exhibits;

/// <summary>Lays any input or result out as tables, so that a new method has an exhibit without code of its own.</summary>
internal sealed class Outline(Func<Field, IReadOnlyList<string>?> names, bool isInput, int mostRows, IReadOnlyList<string> illustrated)
{
    private const int MostRowNumbers = 30;

    public static IEnumerable<Table> OfInput(Answer answer, int mostRows) =>
        new Outline(answer.NamesOf, isInput: true, mostRows, answer.Method.Illustrated).Record(answer.Input);

    public static IEnumerable<Table> OfResult(Answer answer, int mostRows) =>
        new Outline(answer.NamesOf, isInput: false, mostRows, answer.Method.Illustrated).Record(answer.Result);

    public static Table OfFile(FileReport file)
    {
        string[][] rows =
        [
            ["File", string.Join("; ", Leaf.Of(file).Where(leaf => leaf.List is null && !leaf.Field.IsMap).Skip(1)
                .Select(leaf => $"{Figures.Title(leaf.Path)}: {leaf.Value}"))],
            ["Columns", string.Join("; ", file.Columns.Select(column => $"{Figures.Title(column.Key)}: {column.Value}"))],
            ["Not used", string.Join("; ", file.IgnoredColumns)],
            .. file.Totals.Where(total => file.Amounts.Contains(total.Key)).Select(
                total => (string[])[$"Total of {total.Key}", Figures.Format(Unit.Plain, [total.Value], isInput: true)[0]]),
            .. file.LeftOut.Select(rows => (string[])[$"Rows left out: {rows.Reason}", FirstOf(rows.Rows)]),
        ];
        return new($"How the file was read: {Figures.Title(file.Table)}", [], [.. rows.Where(row => row[1] != "")]) { LabelColumns = 2 };
    }

    public static IEnumerable<(string Label, string Figure)> Headlines(Answer answer) => answer.Method.LeadOf(answer.Input, answer.Result)
        .Concat(Leaf.Of(answer.Result).Where(leaf => answer.Method.Headlines.Contains(leaf.Key))
            .Select(leaf => new Headline(Figures.Title(leaf.Path), leaf.Value, leaf.Field.Shown.Unit)))
        .Where(headline => headline.Value is not null)
        .Select(headline => (headline.Label, Figures.Format(headline.Unit, [headline.Value], isInput: false)[0]));

    private static string FirstOf(IReadOnlyList<int> rows) =>
        string.Join(", ", rows.Take(MostRowNumbers)) + (rows.Count > MostRowNumbers ? $" and {rows.Count - MostRowNumbers} more" : "");

    private static Table[] UnderHeading(string heading, IEnumerable<Table> tables) =>
        [.. tables.Select((table, i) => i == 0 ? table with { Section = Table.Join(heading, table.Section) } : table)];

    private bool IsIllustrated(params IEnumerable<Field> path) =>
        illustrated.Contains((isInput ? LiveCell.InputPrefix : "") + string.Join('.', path.Select(step => step.Name)));

    private Table[] Record(object record, params Field[] owner)
    {
        var leaves = Leaf.Of(record).Where(leaf => !IsIllustrated([.. owner, leaf.Path[0]]) && !IsIllustrated([.. owner, .. leaf.Path]))
            .ToLookup(leaf => leaf.List is null);
        return [.. Scalars(leaves[true]), .. Lists(leaves[false])];
    }

    // Sibling records with the same fields and units, such as the process and parameter moments, share a table.
    private IEnumerable<Table> Scalars(IEnumerable<Leaf> leaves)
    {
        static string Name(Leaf leaf) => Figures.Title(leaf.Field);
        static string Owner(IEnumerable<Leaf> record) => Figures.Title(record.First().Path[..^1]);
        string Text(Leaf leaf) => leaf.Format([leaf.Value], isInput)[0];
        string[] Column(IEnumerable<IEnumerable<Leaf>> records, int place) =>
            records.First().ElementAt(place).Format([.. records.Select(record => record.ElementAt(place).Value)], isInput);
        return leaves.GroupBy(leaf => string.Join('.', leaf.Path[..^1].Select(step => step.Name)))
            .GroupBy(record => record.Key == "" ? "" : string.Join(',', record.Select(leaf => (Name(leaf), leaf.Field.Shown.Unit))))
            .Select(alike => alike.ToArray() is [var only]
                ? new Table(Owner(only), [], [.. only.Select(leaf => (string[])[Name(leaf), Text(leaf)])])
                : new Table(
                    "", ["", .. alike.First().Select(Name)],
                    [.. alike.Select((record, row) => (string[])[Owner(record), .. record.Select((_, i) => Column(alike, i)[row])])]));
    }

    // Lists whose items have the same names share a table too. Those with sections go last, or what follows would seem part of one.
    private IEnumerable<Table> Lists(IEnumerable<Leaf> lists) => lists.Where(list => isInput || list.Count > 0)
        .GroupBy(list => list is { Field.IsMatrix: false, IsTable: false } && names(list.Field) is [var first, ..]
            ? (object)(first, list.Count)
            : list)
        .Select(IReadOnlyList<Table> (alike) => alike.First() switch
        {
            { Count: 0 } empty => [new(Figures.Title(empty.Path), [], [["None"]])],
            { Field.IsMatrix: true } matrix => [Matrix(matrix)],
            { IsTable: true } table => Records(table),
            _ => [Vectors([.. alike])],
        })
        .OrderBy(tables => tables.Any(table => table.Section is not null))
        .SelectMany(tables => tables);

    private string[] ItemNames(Leaf list, int most) => names(list.Field) is { } known && known.Count >= list.Count
        ? [.. known.Take(Math.Min(list.Count, most))]
        : [.. Enumerable.Range(1, Math.Min(list.Count, most)).Select(i => $"{i}")];

    private Table Vectors(Leaf[] lists)
    {
        var columns = Array.ConvertAll(lists, list => list.Format([.. list.List!.Take(mostRows)], isInput));
        return new(
            Figures.Title(lists is [var only] ? only.Path : lists[0].Path[..^1]),
            lists is [_] ? [] : ["", .. lists.Select(list => Figures.Title(list.Field))],
            [.. ItemNames(lists[0], mostRows).Select((name, i) => (string[])[name, .. columns.Select(column => column[i])])])
        {
            Note = Table.LeftOut(mostRows, lists[0].Count),
        };
    }

    private Table Matrix(Leaf matrix)
    {
        var items = ItemNames(matrix, RowTables.MostColumns);
        var values = matrix.List!.Take(items.Length).SelectMany(row => ((IEnumerable)row).Cast<object>().Take(items.Length));
        var rows = matrix.Format([.. values], isInput).Chunk(items.Length);
        return new(Figures.Title(matrix.Path), ["", .. items], [.. items.Zip(rows, (item, row) => (string[])[item, .. row])])
        {
            Note = Table.LeftOut(items.Length, matrix.Count, "rows and columns"),
        };
    }

    // A record with a table of its own, such as a pool, gets a section. Others get a row, and a section for what no column holds.
    private List<Table> Records(Leaf list)
    {
        var rows = list.List!.Take(mostRows).ToArray();
        var title = Figures.Title(list.Path);
        var hasTables = Leaf.Of(rows[0]).Any(leaf => leaf.IsTable);
        FlatColumn[] columns = hasTables
            ? []
            : [.. FlatColumn.Of(list.Field.Kind, rows, names).Where(column =>
                (column.Item is null || column.Path is [_]) && !IsIllustrated([.. list.Path, .. column.Path]))];
        var given = Leaf.Of(rows[0]).FirstOrDefault()?.Value is not string && names(list.Field) is { } known && known.Count == list.Count
            ? known
            : null;
        string[] rowNames = [.. given?.Take(rows.Length) ?? rows.Select(Leaf.NameOf)];
        List<Table> tables = hasTables ? [] : [.. new RowTables(rows, rowNames, list.Count, isInput).Lay(columns, title)];
        bool IsLeftOver(Leaf leaf) => leaf.List is not null && !columns.Any(column => column.Path.SequenceEqual(leaf.Path));
        Table[] Section(object row, int index)
        {
            var name = rowNames[index];
            var rest = hasTables ? Record(row, list.Path) : [.. Lists(Leaf.Of(row).Where(IsLeftOver))];
            return !hasTables && rest is [var only]
                ? [only with { Caption = Table.Join(only.Caption, name) }]
                : UnderHeading(given is null ? $"{title}: {name}" : name, rest);
        }

        var most = list.Field.Shown.Workings;
        Table[] sections = [.. rows.Take(most).SelectMany(Section)];
        tables.AddRange(sections);
        if (sections.Length > 0 && Table.LeftOut(most, list.Count, $"{list.Field.Name}' workings") is { } note)
        {
            tables.Add(new("", [], []) { Note = note });
        }

        return tables;
    }
}
