using System.Xml;

namespace LpEngine.Formats;

/// <summary>Reads the XML that CPLEX writes. Of a pool of solutions it takes the first.</summary>
internal static class CplexClaim
{
    public static void Read(ReadOnlyMemory<byte> text, ClaimDraft draft)
    {
        using var xml = XmlReader.Create(new StringReader(TextEncoding.Decode(text.Span)));
        try
        {
            if (!xml.ReadToFollowing("CPLEXSolution"))
                throw draft.Error("this is XML, but not a CPLEX solution");
            for (int depth = xml.Depth; xml.Read() && xml.Depth > depth;)
            {
                draft.Line = ((IXmlLineInfo)xml).LineNumber;
                if (xml is { NodeType: XmlNodeType.Element, Name: "variable" })
                    draft.SetValue(VariableOf(xml, draft), xml["value"] ?? throw draft.Error("the variable has no value"));
                else if (xml is { NodeType: XmlNodeType.Element, Name: "constraint" } && xml["name"] is { } name)
                    draft.SetDual(draft.Constraint(name), xml["dual"]);
            }
        }
        catch (XmlException error)
        {
            draft.Line = Math.Max(1, error.LineNumber);
            throw draft.Error("this is not well-formed XML, and may be cut short", error);
        }
    }

    private static int VariableOf(XmlReader xml, ClaimDraft draft) =>
        xml["name"] is { } name ? draft.Variable(name)
        : int.TryParse(xml["index"], out int index) ? draft.Variable(index)
        : throw draft.Error("the variable has neither a name nor an index");
}
