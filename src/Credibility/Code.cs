namespace Credibility;

/// <summary>A stable name for a kind of warning or refusal. Each is declared here, and explained in docs/codes.md.</summary>
/// <param name="Name">Its name on the wire.</param>
/// <param name="Status">The HTTP status of a request that it refuses; 200 if it only warns.</param>
internal sealed record Code(string Name, int Status = 200)
{
    // In a file.
    public static readonly Code Unweighted = new("unweighted");
    public static readonly Code ColumnsIgnored = new("columns-ignored");
    public static readonly Code DefaultInDoubt = new("default-in-doubt");
    public static readonly Code NoRowsChosen = new("no-rows-chosen");
    public static readonly Code SeveralRisks = new("several-risks");
    public static readonly Code MissingObservations = new("missing-observations");
    public static readonly Code BlankCells = new("blank-cells");
    public static readonly Code TotalRowsSkipped = new("total-rows-skipped");
    public static readonly Code PossibleTotalRow = new("possible-total-row");
    public static readonly Code NoteRowsSkipped = new("note-rows-skipped");
    public static readonly Code RowsAboveHeader = new("rows-above-header");
    public static readonly Code HiddenRows = new("hidden-rows");
    public static readonly Code StruckRows = new("struck-rows");
    public static readonly Code RowNamesAssumed = new("row-names-assumed");
    public static readonly Code BlocksStacked = new("blocks-stacked");
    public static readonly Code OtherSheets = new("other-sheets");
    public static readonly Code MergedAmounts = new("merged-amounts");
    public static readonly Code MarkedPeriods = new("marked-periods");
    public static readonly Code RepeatedClaims = new("repeated-claims");
    public static readonly Code LinesWithoutIds = new("lines-without-ids");
    public static readonly Code ValuationsAdded = new("valuations-added");
    public static readonly Code DateOrderAssumed = new("date-order-assumed");
    public static readonly Code ScaleNoted = new("scale-noted");
    public static readonly Code MixedCurrencies = new("mixed-currencies");
    public static readonly Code SignInDoubt = new("sign-in-doubt");
    public static readonly Code DecimalMarkAssumed = new("decimal-mark-assumed");
    public static readonly Code MixedPercents = new("mixed-percents");
    public static readonly Code CodesAssumed = new("codes-assumed");
    public static readonly Code PlaceholderLabel = new("placeholder-label");
    public static readonly Code MissingLabels = new("missing-labels");
    public static readonly Code EncodingAssumed = new("encoding-assumed");
    public static readonly Code ListLikeNumber = new("list-like-number");

    // In the data.
    public static readonly Code RowsMerged = new("rows-merged");
    public static readonly Code SimilarLabels = new("similar-labels");
    public static readonly Code DefaultsMixed = new("defaults-mixed");
    public static readonly Code LossesDropped = new("losses-dropped");
    public static readonly Code NegativeClaims = new("negative-claims");
    public static readonly Code ClaimsLimited = new("claims-limited");
    public static readonly Code DominantObservations = new("dominant-observations");
    public static readonly Code Overdispersed = new("overdispersed") { IsCaution = true };
    public static readonly Code PeriodsDiffer = new("periods-differ") { IsCaution = true };
    public static readonly Code UnlikelyFigure = new("unlikely-figure");
    public static readonly Code PeriodsOmitted = new("periods-omitted");
    public static readonly Code OmissionNotApplied = new("omission-not-applied");

    // In a fit.
    public static readonly Code NegativeBetweenVariance = new("negative-between-variance");
    public static readonly Code NoWithinVariance = new("no-within-variance") { IsCaution = true };
    public static readonly Code CovarianceRepaired = new("covariance-repaired");
    public static readonly Code NotConverged = new("not-converged", 422);
    public static readonly Code NegativeEstimate = new("negative-estimate");
    public static readonly Code NegativeCredibility = new("negative-credibility");
    public static readonly Code WorseOnHoldout = new("worse-on-holdout") { IsCaution = true };
    public static readonly Code LevelsOnlyInHoldout = new("levels-only-in-holdout");
    public static readonly Code NoInterval = new("no-interval");
    public static readonly Code RanksDisagree = new("ranks-disagree");
    public static readonly Code SingleChildParents = new("single-child-parents");

    // Development and the rate review.
    public static readonly Code LooksIncremental = new("looks-incremental");
    public static readonly Code LooksCumulative = new("looks-cumulative");
    public static readonly Code NoTail = new("no-tail");
    public static readonly Code StartsFromZero = new("starts-from-zero");
    public static readonly Code ZerosAhead = new("zeros-ahead");
    public static readonly Code NothingToDevelop = new("nothing-to-develop");
    public static readonly Code NegativeLosses = new("negative-losses");
    public static readonly Code NotDeveloped = new("not-developed");
    public static readonly Code NotOnLevel = new("not-on-level");
    public static readonly Code LossesDisagree = new("losses-disagree");
    public static readonly Code PartialYear = new("partial-year");
    public static readonly Code OptionsUnused = new("options-unused");
    public static readonly Code SerialCorrelation = new("serial-correlation");

    // Limited fluctuation.
    public static readonly Code WeightAssumed = new("weight-assumed");
    public static readonly Code RatiosAtCurrentRates = new("ratios-at-current-rates");
    public static readonly Code FactorsOnAnotherBase = new("factors-on-another-base");
    public static readonly Code HistoryOrder = new("history-order");
    public static readonly Code LossRatioScale = new("loss-ratio-scale");

    // Rating factors and trends.
    public static readonly Code UnseenLevel = new("unseen-level");
    public static readonly Code FactorsEntangled = new("factors-entangled") { IsCaution = true };
    public static readonly Code ShortGroups = new("short-groups");
    public static readonly Code UnevenGroups = new("uneven-groups");

    // Split plans.
    public static readonly Code ExperienceNotPredictive = new("experience-not-predictive") { IsCaution = true };
    public static readonly Code WeakEvidence = new("weak-evidence") { IsCaution = true };
    public static readonly Code CandidatesLeftOut = new("candidates-left-out");
    public static readonly Code PeriodStartAssumed = new("period-start-assumed");
    public static readonly Code OutsideFittedSizes = new("outside-fitted-sizes");
    public static readonly Code InvertedCredibility = new("inverted-credibility");
    public static readonly Code CredibilityAboveOne = new("credibility-above-one");
    public static readonly Code IneffectiveSplit = new("ineffective-split");
    public static readonly Code OptimumAtBound = new("optimum-at-bound");

    // The mod.
    public static readonly Code MaximumModApplied = new("maximum-mod-applied");
    public static readonly Code AccidentLimitOrder = new("accident-limit-order");
    public static readonly Code ImpactNotCalculated = new("impact-not-calculated");
    public static readonly Code OutsideExperiencePeriod = new("outside-experience-period");
    public static readonly Code NoExperiencePeriod = new("no-experience-period");
    public static readonly Code LongExperiencePeriod = new("long-experience-period");
    public static readonly Code ClaimsWithoutPayroll = new("claims-without-payroll");

    // Excess layers and injury types.
    public static readonly Code IncompleteLowestLayer = new("incomplete-lowest-layer");
    public static readonly Code ClaimsDisagree = new("claims-disagree");
    public static readonly Code ClaimsAboveLimit = new("claims-above-limit");
    public static readonly Code ClaimsAboveProfile = new("claims-above-profile");
    public static readonly Code ClaimsWithoutLimits = new("claims-without-limits");
    public static readonly Code NoLimitsProfile = new("no-limits-profile");
    public static readonly Code SharesRescaled = new("shares-rescaled");
    public static readonly Code WideUncertainty = new("wide-uncertainty");
    public static readonly Code ThinComponent = new("thin-component");
    public static readonly Code EstimateFloored = new("estimate-floored");

    // Rate books and a whole book.
    public static readonly Code BookCaution = new("book-caution");
    public static readonly Code HoldoutLeftOut = new("holdout-left-out") { IsCaution = true };
    public static readonly Code BeforeEdition = new("before-edition");
    public static readonly Code FigureAssumed = new("figure-assumed");
    public static readonly Code RisksNotRated = new("risks-not-rated");
    public static readonly Code NotCompared = new("not-compared");
    public static readonly Code RisksNotCompared = new("risks-not-compared");
    public static readonly Code RisksWarned = new("risks-warned");
    public static readonly Code RisksNotListed = new("risks-not-listed");
    public static readonly Code UnlikePremiums = new("unlike-premiums");
    public static readonly Code RepeatedRisks = new("repeated-risks");

    // Valid input without an answer: 422.
    public static readonly Code TooFewGroups = new("too-few-groups", 422);
    public static readonly Code TooFewPeriods = new("too-few-periods", 422);
    public static readonly Code EmptyHoldout = new("empty-holdout", 422);
    public static readonly Code NoLosses = new("no-losses", 422);
    public static readonly Code NoOverall = new("no-overall", 422);
    public static readonly Code NoSolution = new("no-solution", 422);
    public static readonly Code NoExpectedLoss = new("no-expected-loss", 422);
    public static readonly Code LevelWithoutLosses = new("level-without-losses", 422);
    public static readonly Code FactorsAliased = new("factors-aliased", 422);
    public static readonly Code TooManyLevels = new("too-many-levels", 422);
    public static readonly Code SingularCovariance = new("singular-covariance", 422);
    public static readonly Code InfiniteMoment = new("infinite-moment", 422);
    public static readonly Code UnreachableLayer = new("unreachable-layer", 422);
    public static readonly Code TargetBeyondCaps = new("target-beyond-caps", 422);
    public static readonly Code NoDevelopmentFactor = new("no-development-factor", 422);
    public static readonly Code NoFigure = new("no-figure", 422);
    public static readonly Code Overflow = new("overflow", 422);
    public static readonly Code ResultTooLarge = new("result-too-large", 422);

    // Other refusals.
    public static readonly Code InvalidInput = new("invalid-input", 400);
    public static readonly Code MalformedRequest = new("malformed-request", 400);
    public static readonly Code UnreadableFile = new("unreadable-file", 400);
    public static readonly Code Unauthorized = new("unauthorized", 401);
    public static readonly Code NotFound = new("not-found", 404);
    public static readonly Code MethodNotAllowed = new("method-not-allowed", 405);
    public static readonly Code IdleTimeout = new("idle-timeout", 408);
    public static readonly Code EditionMismatch = new("edition-mismatch", 409);
    public static readonly Code TooLarge = new("too-large", 413);
    public static readonly Code TimeLimit = new("time-limit", 413);
    public static readonly Code MemoryLimit = new("memory-limit", 413);
    public static readonly Code QueryTooLong = new("query-too-long", 414);
    public static readonly Code UnsupportedMediaType = new("unsupported-media-type", 415);
    public static readonly Code Busy = new("busy", 429);
    public static readonly Code ConnectionClosed = new("connection-closed", 499);
    public static readonly Code InternalError = new("internal-error", 500);
    public static readonly Code IssuerUnavailable = new("issuer-unavailable", 503);
    public static readonly Code NoTemporarySpace = new("no-temporary-space", 503);
    public static readonly Code ShuttingDown = new("shutting-down", 503);

    public static IReadOnlyDictionary<string, Code> All { get; } =
        typeof(Code).GetFields().Select(each => (Code)each.GetValue(null)!).ToDictionary(code => code.Name);

    /// <summary>Whether it puts a whole plan in doubt, so that a rate book keeps it and every call by that book repeats it.</summary>
    public bool IsCaution { get; private init; }
}
