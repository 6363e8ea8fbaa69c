using System.Text.Json;
using Credibility.Api.Hosting;

namespace Credibility.Api.Reading;

/// <summary>
/// What one request's reading shares, and its faults. A fault's path is built on the way back out, so good input pays nothing for
/// it.
/// </summary>
internal sealed class ReadContext(Limits limits, CancellationToken cancellation)
{
    private static readonly Limits.Cap AnyList = Limits.CapOf("");

    private List<(string Path, string Complaint)>? _faults;

    public Limits Limits { get; } = limits;

    public CancellationToken Cancellation { get; } = cancellation;

    public LabelPool Labels => field ??= new(Limits.LabelLength);

    /// <summary>The text that the current JSON reader was made on.</summary>
    public ArraySegment<byte> Json { get; set; }

    /// <summary>The limit on the list being read.</summary>
    public Limits.Cap Cap { get; set; } = AnyList;

    public int Faults => _faults?.Count ?? 0;

    public bool IsStopped { get; private set; }

    /// <summary>Records a fault. Always false, so that a reader can return it.</summary>
    public bool Fail(string complaint, string path = "")
    {
        (_faults ??= []).Add((path, complaint));
        IsStopped |= Faults >= InvalidInputException.MostErrors;
        return false;
    }

    /// <summary>Records a fault after which reading on would be wasted.</summary>
    public bool Stop(string complaint)
    {
        IsStopped = true;
        return Fail(complaint);
    }

    /// <summary>Records that the current value is of the wrong kind, and skips it.</summary>
    public bool Refuse(ref Utf8JsonReader json, string requirement)
    {
        var found = json.TokenType switch
        {
            JsonTokenType.StartArray => "a list",
            JsonTokenType.StartObject => "an object",
            JsonTokenType.String or JsonTokenType.Number => $"'{Quote.Short(json.Text()!)}'",
            var literal => literal.ToString().ToLowerInvariant(),
        };
        json.Skip();
        return Fail($"{requirement}, not {found}");
    }

    /// <summary>Puts a step before the paths of the faults from the given one on.</summary>
    public void Locate(int firstFault, string step)
    {
        for (var i = firstFault; i < Faults; i++)
        {
            _faults![i] = (step + _faults[i].Path, _faults[i].Complaint);
        }
    }

    public void ThrowIfFaulty()
    {
        if (_faults is not null)
        {
            throw new InvalidInputException([.. _faults.Select(fault => fault.Path is "" or "."
                ? new InputError("$", $"{(fault.Path == "" ? "the request" : "a field without a name")} {fault.Complaint}")
                : new InputError(fault.Path[1..], $"{fault.Path[(fault.Path.LastIndexOf('.') + 1)..]} {fault.Complaint}"))]);
        }
    }
}
