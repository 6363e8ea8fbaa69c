namespace Credibility.Validation;

/// <summary>What is wrong with an input. A fault's path is built on the way back out, so good input pays nothing for it.</summary>
internal class Faults
{
    private List<(string Path, string Complaint)>? _found;

    public int Count => _found?.Count ?? 0;

    /// <summary>Whether looking further would be wasted, or unsafe.</summary>
    public bool IsStopped { get; private set; }

    /// <summary>Records a complaint such as "must be above 0". Always false, so that a reader can return it.</summary>
    public bool Fail(string complaint, string path = "")
    {
        (_found ??= []).Add((path, complaint));
        IsStopped |= Count >= InvalidInputException.MostErrors;
        return false;
    }

    public bool Stop(string complaint)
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
            throw new InvalidInputException([.. _found.Select(fault => fault.Path is "" or "."
                ? new InputError("$", $"{(fault.Path == "" ? "the request" : "a field without a name")} {fault.Complaint}")
                : new InputError(fault.Path[1..], $"{fault.Path[(fault.Path.LastIndexOf('.') + 1)..]} {fault.Complaint}"))]);
        }
    }
}
