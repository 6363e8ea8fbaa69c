namespace Credibility.Formats.Totals;

/// <summary>Some rows that follow each other in a list, which later runs share.</summary>
internal readonly record struct Stretch(IReadOnlyList<int> List, int Start, int Length)
{
    public IEnumerable<int> Rows => List.Skip(Start).Take(Length);
}

/// <summary>
/// What a total is compared with: the sums, common factors and means of a run of rows. It grows a row at a time, so a run that many
/// rows are tried against is still added up only once.
/// </summary>
internal sealed class Run(Ledger ledger, IReadOnlyList<int> list, int start)
{
    private readonly Buffer<double>[] _weights = [.. ledger.Sums.Except(ledger.Rates)];

    public int Length { get; private set; }

    public Stretch Parts => new(list, start, Length);

    /// <summary>For each of the ledger's sums: its total, and the largest unit that its figures share, in millionths.</summary>
    public (double Sum, double CommonFactor)[] Sums { get; } = new (double, double)[ledger.Sums.Length];

    /// <summary>For each of its rates.</summary>
    public Rate[] Rates { get; } = [.. ledger.Rates.Select(_ => new Rate(ledger.Sums.Except(ledger.Rates).Count()))];

    public Run GrownTo(int length)
    {
        for (; Length < length; Length++)
        {
            var row = list[start + Length];
            for (var i = 0; i < Sums.Length; i++)
            {
                var figure = Ledger.OrZero(ledger.Sums[i][row]);
                Sums[i] = (Sums[i].Sum + figure, CommonFactor(Sums[i].CommonFactor, Chance.Whole(figure)));
            }

            for (var i = 0; i < Rates.Length; i++)
            {
                Rates[i].Add(ledger.Rates[i][row], _weights, row);
            }
        }

        return this;
    }

    private static double CommonFactor(double left, double right) => right > 0 ? CommonFactor(right, left % right) : left;

    /// <summary>A rate's figures that are given: their range, and their mean, plain and by each column that adds up.</summary>
    public sealed class Rate(int weights)
    {
        private readonly (double Product, double Weight)[] _sums = new (double, double)[1 + weights];

        public int Count { get; private set; }

        public double Lowest { get; private set; } = double.PositiveInfinity;

        public double Highest { get; private set; } = double.NegativeInfinity;

        public double[] Means => Array.ConvertAll(_sums, sums => sums.Product / sums.Weight);

        public void Add(double figure, Buffer<double>[] columns, int row)
        {
            if (double.IsNaN(figure))
            {
                return;
            }

            (Count, Lowest, Highest) = (Count + 1, Math.Min(Lowest, figure), Math.Max(Highest, figure));
            for (var i = 0; i < _sums.Length; i++)
            {
                var weight = i == 0 ? 1 : Ledger.OrZero(columns[i - 1][row]);
                _sums[i] = (_sums[i].Product + weight * figure, _sums[i].Weight + weight);
            }
        }
    }
}
