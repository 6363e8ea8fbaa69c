namespace Credibility.ExperienceRating;

/// <summary>Ratable losses, rounded as a worksheet rounds them.</summary>
internal readonly record struct Dollars(decimal Primary, decimal Excess)
{
    public static Dollars operator +(Dollars left, Dollars right) => new(left.Primary + right.Primary, left.Excess + right.Excess);

    public static Dollars operator -(Dollars left, Dollars right) => new(left.Primary - right.Primary, left.Excess - right.Excess);

    public static Dollars operator *(int count, Dollars each) => new(count * each.Primary, count * each.Excess);

    /// <summary>Halves round up. The default for a decimal is to even.</summary>
    public static decimal Round(decimal amount, int places = 0) => Math.Round(amount, places, MidpointRounding.AwayFromZero);

    public Dollars Rounded() => new(Round(Settle(Primary)), Round(Settle(Excess)));

    public RatableLoss ToLoss() => new() { Primary = Primary, Excess = Excess };

    // A share such as 1/3 of an accident can leave an exact half just short of one.
    private static decimal Settle(decimal amount) => amount.Scale > 15 ? Math.Round(amount, 15) : amount;
}
