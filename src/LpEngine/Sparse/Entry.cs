using System.Runtime.InteropServices;

namespace LpEngine.Sparse;

/// <summary>An index with its value. They sit together because sparse work always reads both.</summary>
[StructLayout(LayoutKind.Sequential, Pack = 4)]
internal record struct Entry(int Index, double Value);
