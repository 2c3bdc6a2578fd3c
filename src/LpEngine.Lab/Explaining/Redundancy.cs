namespace LpEngine.Lab.Explaining;

/// <summary>An equation that is the sum of multiples of others.</summary>
internal sealed record Redundancy(int Row, (int Row, Rational Multiple)[] Sum)
{
    /// <summary>
    /// Finds them as textbooks do after phase 1. An artificial variable that is still basic is exchanged for any real one in its row.
    /// If its row has only artificial ones, that row is an identity between equations.
    /// </summary>
    public static IEnumerable<Redundancy> FindIn(SimplexDictionary feasible)
    {
        (ExactModel model, SimplexDictionary current) = (feasible.Model, feasible);
        foreach ((int slot, int artificial) in feasible.Basic.Index().Where(basic => model.IsArtificial(basic.Item)))
        {
            Formula formula = current.Rows[slot];
            int[] present = [.. current.Nonbasic.Where(variable => formula[variable] != 0)];
            if (present.Where(variable => !model.IsArtificial(variable)).ToArray() is [int real, ..])
            {
                current = current.Exchange(real, artificial);
                continue;
            }
            int row = artificial - model.ColumnCount;
            yield return new Redundancy(row, [.. present
                .Select(variable => variable - model.ColumnCount)
                .Select(other => (other, formula[model.ColumnCount + other] * model.Rows[other].Sign * model.Rows[row].Sign))]);
        }
    }
}
