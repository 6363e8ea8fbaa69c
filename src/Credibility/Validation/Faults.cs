namespace Credibility.Validation;

/// <summary>What is wrong with an input. A fault's path is built on the way back out, so good input pays nothing for it.</summary>
internal class Faults
{
    private List<(string Path, MarkedText Complaint)>? _found;

    public int Count => _found?.Count ?? 0;

    /// <summary>Whether looking further would be wasted, or unsafe.</summary>
    public bool IsStopped { get; private set; }

    /// <summary>Each fault, with its field's name before its complaint.</summary>
    public IEnumerable<InputError> Errors => (_found ?? []).Select(fault => fault.Path switch
    {
        "" => InputError.At("$", $"the request {fault.Complaint}"),
        "." => InputError.At("$", $"a field without a name {fault.Complaint}"),
        var path => InputError.At(path[1..], $"`{path[(path.LastIndexOf('.') + 1)..]}` {fault.Complaint}"),
    });

    /// <summary>Records a complaint such as "must be above 0". Always false, so that a reader can return it.</summary>
    public bool Fail(MarkedText complaint, string path = "")
    {
        (_found ??= []).Add((path, complaint));
        IsStopped |= Count >= InvalidInputException.MostErrors;
        return false;
    }

    public bool Stop(MarkedText complaint)
    {
        IsStopped = true;
        return Fail(complaint);
    }

    /// <summary>Puts a step before the paths of the faults from the given one on.</summary>
    public void Locate(int firstFault, string step)
    {
        for (var i = firstFault; i < Count; i++)
        {
            _found![i] = (step + _found[i].Path, _found[i].Complaint);
        }
    }

    public void ThrowIfAny()
    {
        if (_found is not null)
        {
            throw new InvalidInputException([.. Errors]);
        }
    }
}
