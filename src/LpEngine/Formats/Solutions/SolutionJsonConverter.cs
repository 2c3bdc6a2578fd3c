using System.ComponentModel;
using System.Text.Json;
using System.Text.Json.Serialization;
using LpEngine.Formats;

namespace LpEngine;

/// <summary>
/// Lets <see cref="JsonSerializer"/> write a <see cref="Solution"/>, as the object that a JSON solution file holds.
/// It applies by itself, and is public only because source-generated serialisers must be able to make one.
/// </summary>
[EditorBrowsable(EditorBrowsableState.Never)]
public sealed class SolutionJsonConverter : JsonConverter<Solution>
{
    /// <summary>Not available: a solution belongs to a model.</summary>
    /// <exception cref="NotSupportedException">Always.</exception>
    public override Solution Read(ref Utf8JsonReader reader, Type typeToConvert, JsonSerializerOptions options) =>
        throw new NotSupportedException("A Solution cannot be read without its model. SolutionFile.Read reads this JSON for a model.");

    /// <inheritdoc/>
    public override void Write(Utf8JsonWriter writer, Solution value, JsonSerializerOptions options)
    {
        ArgumentNullException.ThrowIfNull(writer);
        ArgumentNullException.ThrowIfNull(value);
        SolutionJson.Write(new SolveReport(value), writer);
    }
}
