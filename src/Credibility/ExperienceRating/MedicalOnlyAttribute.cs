namespace Credibility.ExperienceRating;

/// <summary>How loss runs say that a claim has no indemnity part.</summary>
internal sealed class MedicalOnlyAttribute : FlagAttribute
{
    public const int InjuryType = 6;

    public MedicalOnlyAttribute()
    {
        SurelyYes = ["MEDONLY", "MED.ONLY", "MEDICALONLY"];
        Yes = [.. SurelyYes, "MO", "M.O.", "MED", "MEDICAL"];
        No = ["LT", "LOSTTIME", "IND", "INDEMNITY", "TT", "TTD", "TPD", "PP", "PPD", "PT", "PTD", "FATAL", "DEATH"];
        Code = InjuryType;
        OtherCode = 5;
        Codes = "NCCI's injury types";
        CodedIn = ["injuryType", "injuryCode", "claimType"];
    }
}
