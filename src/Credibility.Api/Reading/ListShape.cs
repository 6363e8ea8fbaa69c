using System.Diagnostics.CodeAnalysis;
using System.Text.Json;

namespace Credibility.Api.Reading;

internal sealed class ListShape<T> : Shape<IReadOnlyList<T>>
{
    private readonly Shape<T> _item = Of<T>();

    public override Shape Item => _item;

    public override bool TryRead(ref Utf8JsonReader json, ReadContext context, [MaybeNullWhen(false)] out IReadOnlyList<T> value)
    {
        value = null;
        if (json.TokenType != JsonTokenType.StartArray)
        {
            return context.Refuse(ref json, "must be a list in square brackets");
        }

        if (LongJsonList.TryRead(_item, ref json, context, out value))
        {
            return true;
        }

        var (cap, faultsBefore) = (context.Cap, context.Faults);
        var most = cap.Value(context.Limits);
        var items = default(RowList<T>.Builder);
        for (var index = 0; !context.IsStopped && json.Read() && json.TokenType != JsonTokenType.EndArray; index++)
        {
            context.Cancellation.ThrowIfCancellationRequested();
            if (index == most)
            {
                return context.Stop($"has more than {most} items (Limits:{cap.Setting}); send fewer");
            }

            var faults = context.Faults;
            if (_item.TryRead(ref json, context, out var item))
            {
                items.Add(item);
            }
            else
            {
                context.Locate(faults, $"[{index}]");
            }
        }

        value = items.ToList();
        return context.Faults == faultsBefore;
    }
}
