namespace Credibility.Api.Methods;

/// <summary>A family of methods with one source.</summary>
internal sealed record Topic(string Name, string Summary, string Source)
{
    private const string Otterman = "Otterman, Introduction to Credibility";
    private const string Venter = "Venter, Workers Comp Excess Model Credibility";
    private const string Robbin = "Robbin, The Theory of Split Credibility";

    public static readonly Topic LimitedFluctuation = new(
        "Limited fluctuation", "Classical credibility: a standard for full credibility, and the square-root rule below it.", Otterman);

    public static readonly Topic GreatestAccuracy = new(
        "Greatest accuracy", "Least-squares credibility, from the variance within groups and between them.", $"{Otterman}; {Venter}");

    public static readonly Topic Structured = new(
        "Hierarchy, trend and Bayes",
        "Least-squares credibility for nested groups and for trends, and the cases where it is exactly Bayesian.",
        "Jewell's, Hachemeister's and the conjugate models, as in Dutang, Goulet, Milhaud and Pigeon, Credibility theory features of actuar");

    public static readonly Topic Split = new(
        "Split credibility", "One credibility for primary losses and another for excess.",
        $"{Robbin}; Robbin, Understanding Split Credibility");

    public static readonly Topic ExperienceRating = new(
        "Experience rating", "The workers compensation mod, as on the bureau's worksheet.", $"NCCI's form of the split plan in {Robbin}");

    public static readonly Topic ExcessLayers = new(
        "Excess layers", "Exposure rates, burn costs and lower layers, blended for the least variance.",
        "Clark, Credibility for a Tower of Excess Layers");

    public static readonly Topic InjuryTypes = new(
        "Injury types", "Correlated frequencies by class, and the excess ratios that follow from them.", Venter);
}
