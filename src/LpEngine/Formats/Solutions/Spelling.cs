using System.Text.Json;

namespace LpEngine.Formats;

/// <summary>How enum members are spelt outside C#. A new member needs no entry anywhere.</summary>
internal static class Spelling
{
    /// <summary>An outcome, such as <c>time_limit</c>.</summary>
    public static string Snake<T>(T member)
        where T : struct, Enum => JsonNamingPolicy.SnakeCaseLower.ConvertName(member.ToString());

    /// <summary>A choice, such as <c>forrest-tomlin</c>.</summary>
    public static string Kebab<T>(T member)
        where T : struct, Enum => JsonNamingPolicy.KebabCaseLower.ConvertName(member.ToString());
}
