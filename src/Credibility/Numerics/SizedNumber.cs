namespace Credibility.Numerics;

/// <summary>A number with the size of the terms that made it, which shows when a closed form has cancelled its digits away.</summary>
internal readonly record struct SizedNumber(double Value, double Size)
{
    /// <summary>Whether at most four digits were lost.</summary>
    public bool IsAccurate => Size <= 1e4 * Math.Abs(Value);

    public static implicit operator SizedNumber(double value) => new(value, Math.Abs(value));

    public static SizedNumber operator +(SizedNumber left, SizedNumber right) => new(left.Value + right.Value, left.Size + right.Size);

    public static SizedNumber operator -(SizedNumber left, SizedNumber right) => new(left.Value - right.Value, left.Size + right.Size);

    public static SizedNumber operator *(SizedNumber left, SizedNumber right) =>
        new(left.Value * right.Value, Math.Max(left.Size * Math.Abs(right.Value), right.Size * Math.Abs(left.Value)));
}
