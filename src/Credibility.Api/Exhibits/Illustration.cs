using Microsoft.AspNetCore.Components;

namespace Credibility.Api.Exhibits;

/// <summary>What one method's exhibit shows beyond its tables.</summary>
public abstract class Illustration<TInput, TResult> : ComponentBase
{
    /// <summary>The request.</summary>
    [Parameter]
    public required TInput Input { get; set; }

    /// <summary>Its result.</summary>
    [Parameter]
    public required TResult Result { get; set; }

    /// <summary>The most rows of a table to show.</summary>
    [Parameter]
    public int MostRows { get; set; }
}
