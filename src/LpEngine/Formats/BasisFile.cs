using LpEngine.Formats;
using LpEngine.Modeling;

namespace LpEngine;

/// <summary>
/// Reads and writes bases in the MPS basis format. A file lists how a basis differs from the one in which every constraint is basic
/// and every variable is at its lower bound. Names are as <see cref="ModelFile"/> writes them in MPS.
/// </summary>
public static class BasisFile
{
    /// <summary>Reads a basis for a model.</summary>
    /// <param name="model">The model whose names the file uses.</param>
    /// <param name="path">The file.</param>
    /// <exception cref="ModelFormatException">The file is not a basis of this model.</exception>
    /// <exception cref="IOException">The file cannot be opened or read.</exception>
    public static Basis Read(Model model, string path)
    {
        ArgumentNullException.ThrowIfNull(model);
        using FileStream stream = ModelFile.OpenRead(path);
        return BasisReader.Read(model, stream, new ReadContext(new ReadOptions(), path, CancellationToken.None));
    }

    /// <summary>Reads a basis for a model from a stream, which is left open.</summary>
    /// <param name="model">The model whose names the text uses.</param>
    /// <param name="stream">The stream.</param>
    /// <exception cref="ModelFormatException">The text is not a basis of this model.</exception>
    public static Basis Read(Model model, Stream stream)
    {
        ArgumentNullException.ThrowIfNull(model);
        ArgumentNullException.ThrowIfNull(stream);
        return BasisReader.Read(model, stream, new ReadContext(new ReadOptions(), null, CancellationToken.None));
    }

    /// <summary>Writes a basis, gzipped if the path ends in .gz. A failure leaves an existing file as it was.</summary>
    /// <param name="basis">The basis. It must have as many basic members as constraints.</param>
    /// <param name="path">The file.</param>
    /// <exception cref="IOException">The file cannot be written.</exception>
    public static void Write(Basis basis, string path)
    {
        ArgumentNullException.ThrowIfNull(basis);
        ModelFile.WritePacked(path, stream => Write(basis, stream));
    }

    /// <summary>Writes a basis to a stream, which is left open.</summary>
    /// <param name="basis">The basis. It must have as many basic members as constraints.</param>
    /// <param name="stream">The stream.</param>
    public static void Write(Basis basis, Stream stream)
    {
        ArgumentNullException.ThrowIfNull(basis);
        ArgumentNullException.ThrowIfNull(stream);
        int basic = basis.Variables.Count(BasisStatus.Basic) + basis.Constraints.Count(BasisStatus.Basic);
        if (basic != basis.Constraints.Length)
            throw new ArgumentException($"The basis has {basic} basic members for {basis.Constraints.Length} constraints.", nameof(basis));

        ModelLayout layout = basis.Layout;
        var columns = new WrittenNames(layout.Model.Columns, layout.Variables, new MpsNameRules(forColumns: true));
        var rows = new WrittenNames(layout.Model.Rows, layout.Constraints, new MpsNameRules(forColumns: false));
        var output = new TextOutput(stream, CancellationToken.None);
        output.Write("NAME          "u8).WriteLine(WrittenNames.Title(layout.Model));

        // Each basic column is paired with a row that is not basic. Clp skips a UL line that has nothing in the row's place.
        for (int column = 0, row = -1; column < basis.Variables.Length; column++)
        {
            if (basis.Variables[column] == BasisStatus.AtUpper)
                output.Write(" UL "u8).WriteField(columns[column]).WriteLine("_dummy_"u8);
            if (basis.Variables[column] != BasisStatus.Basic)
                continue;
            do
                row++;
            while (basis.Constraints[row] == BasisStatus.Basic);
            output.Write(basis.Constraints[row] == BasisStatus.AtUpper ? " XU "u8 : " XL "u8);
            output.WriteField(columns[column]).WriteLine(rows[row]);
        }
        output.WriteLine("ENDATA"u8);
        output.Flush();
    }
}
