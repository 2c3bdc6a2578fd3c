using System.Reflection;
using System.Reflection.Emit;
using System.Text.RegularExpressions;

namespace LpEngine.Tests;

/// <summary>
/// Reads the compiled library, because public types share one namespace and so need no using directive to reach each other.
/// </summary>
public partial class LayeringTests
{
    private const BindingFlags Declared =
        BindingFlags.DeclaredOnly | BindingFlags.Public | BindingFlags.NonPublic | BindingFlags.Instance | BindingFlags.Static;

    /// <summary>A folder may use those before it. The dot stands for the files at the top.</summary>
    private static readonly List<string> Layers =
    [
        "Sparse", "Foundation", "Factorization", "Pricing", "Simplex", "Presolve", "Barrier", "FirstOrder", "Certificates", "Pipeline",
        "Integer", "Modeling", "Analysis", ".", "Formats", "Hosting",
    ];

    /// <summary>These methods of Model only call the front door, and their part of the class is a file at the top.</summary>
    private static readonly string[] Shorthands =
        [nameof(Model.Solve), nameof(Model.SolveAsync), nameof(Model.SolveInOrder), nameof(Model.FindRepair), nameof(Model.Check)];

    private static readonly Dictionary<short, OpCode> Codes =
        typeof(OpCodes).GetFields().Select(field => (OpCode)field.GetValue(null)).ToDictionary(code => code.Value);

    private static readonly Dictionary<string, string> FolderOfType = FindFolders();

    private static readonly (Type User, Type Used, string From, string To)[] Uses =
    [
        .. from user in typeof(Model).Assembly.GetTypes()
           from used in TypesUsedBy(user).SelectMany(WithArguments).Distinct()
           where FolderOf(user) is not null && FolderOf(used) is not null
           select (user, used, FolderOf(user), FolderOf(used)),
    ];

    [Fact]
    public void EveryFolderHasALayer() => Assert.Equal(Layers.Order(), FolderOfType.Values.Distinct().Order());

    [Fact]
    public void FoldersDependOneWay()
    {
        Assert.Contains(Uses, use => use is { From: "Simplex", To: "Factorization" });
        Assert.Empty(Uses.Where(use => Layers.IndexOf(use.To) > Layers.IndexOf(use.From)).Select(use => $"{use.User} uses {use.Used}"));
    }

    [Fact]
    public void TheFactorizationKnowsNoProgram() =>
        Assert.DoesNotContain(Uses, use => use is { From: "Factorization", To: "Foundation" });

    private static Dictionary<string, string> FindFolders()
    {
        string root = Repository.File("src/LpEngine");
        var declarations =
            from file in Directory.EnumerateFiles(root, "*.cs", SearchOption.AllDirectories)
            let parts = Path.GetRelativePath(root, file).Split(Path.DirectorySeparatorChar)
            where parts[0] is not ("bin" or "obj")
            let text = File.ReadAllText(file)
            from declaration in Declaration().Matches(text)
            select (Name: $"{Namespace().Match(text).Groups[1]}.{declaration.Groups[1]}", Folder: parts.Length > 1 ? parts[0] : ".");
        return declarations.GroupBy(type => type.Name, type => type.Folder)
            .ToDictionary(type => type.Key, type => type.MinBy(Layers.IndexOf));
    }

    private static string FolderOf(Type type) =>
        type.DeclaringType is { } outer ? FolderOf(outer) : FolderOfType.GetValueOrDefault($"{type.Namespace}.{type.Name.Split('`')[0]}");

    private static IEnumerable<Type> WithArguments(Type type) =>
        type is null or { IsGenericParameter: true } ? []
        : type.HasElementType ? WithArguments(type.GetElementType())
        : [type, .. type.GenericTypeArguments.SelectMany(WithArguments)];

    private static IEnumerable<Type> TypesUsedBy(Type type) =>
    [
        type.BaseType,
        .. type.GetInterfaces(),
        .. type.GetFields(Declared).Select(field => field.FieldType),
        .. type.GetMembers(Declared).OfType<MethodBase>()
            .Where(method => type != typeof(Model) || !Shorthands.Contains(method.Name))
            .SelectMany(TypesUsedBy),
    ];

    private static IEnumerable<Type> TypesUsedBy(MethodBase method)
    {
        List<Type> types = [(method as MethodInfo)?.ReturnType, .. method.GetParameters().Select(parameter => parameter.ParameterType)];
        byte[] body = method.GetMethodBody()?.GetILAsByteArray() ?? [];
        for (int offset = 0; offset < body.Length;)
        {
            OpCode code = Codes[body[offset] == 0xFE ? (short)(0xFE00 | body[offset + 1]) : body[offset]];
            offset += code.Size;
            if (code.OperandType is OperandType.InlineField or OperandType.InlineMethod or OperandType.InlineType or OperandType.InlineTok)
            {
                MemberInfo member = method.Module.ResolveMember(
                    BitConverter.ToInt32(body, offset),
                    method.DeclaringType.GetGenericArguments(),
                    method.IsGenericMethod ? method.GetGenericArguments() : null);
                types.Add(member as Type ?? member.DeclaringType);
            }
            offset += code.OperandType switch
            {
                OperandType.InlineNone => 0,
                OperandType.ShortInlineBrTarget or OperandType.ShortInlineI or OperandType.ShortInlineVar => 1,
                OperandType.InlineVar => 2,
                OperandType.InlineI8 or OperandType.InlineR => 8,
                OperandType.InlineSwitch => 4 + 4 * BitConverter.ToInt32(body, offset),
                _ => 4,
            };
        }
        return types;
    }

    [GeneratedRegex(@"^(?:public|internal) (?:[a-z]+ )*(?:class|struct|record|interface|enum) ([A-Z]\w*)", RegexOptions.Multiline)]
    private static partial Regex Declaration();

    [GeneratedRegex(@"^namespace ([\w.]+)", RegexOptions.Multiline)]
    private static partial Regex Namespace();
}
