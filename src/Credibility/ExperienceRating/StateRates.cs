namespace Credibility.ExperienceRating;

/// <summary>Looks up states and their classes. Only the states that are asked for are indexed.</summary>
internal sealed class StateRates(IReadOnlyList<RatingState> states)
{
    private readonly Dictionary<string, int> _states = states.Places(state => state.State);
    private readonly Dictionary<int, Dictionary<string, int>> _classes = [];

    /// <summary>A state's place in the list. No label means the only state.</summary>
    public int? Find(string? label) =>
        label is null ? (states.Count == 1 ? 0 : null) : _states.TryGetValue(label, out var place) ? place : null;

    public ClassRate? Class(int state, string code)
    {
        if (!_classes.TryGetValue(state, out var places))
        {
            places = _classes[state] = states[state].Classes.Places(rate => rate.ClassCode);
        }

        return places.TryGetValue(code, out var place) ? states[state].Classes[place] : null;
    }
}
