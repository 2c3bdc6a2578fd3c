using System.Reflection;
using System.Runtime.CompilerServices;

namespace LpEngine.Tests.Solving;

/// <summary>Measures objects on the managed heap.</summary>
internal static class Heap
{
    /// <summary>The bytes of all that one object refers to, itself included, and another does not.</summary>
    public static long BytesOf(object root, object without) =>
        Reachable(root).Except(Reachable(without), ReferenceEqualityComparer.Instance).Sum(SizeOf);

    private static HashSet<object> Reachable(object root)
    {
        var found = new HashSet<object>(ReferenceEqualityComparer.Instance);
        Visit(root);
        return found;

        void Visit(object value)
        {
            // A model is shared by its solutions, and a struct lies within its owner.
            if (value is null or Model || value.GetType().IsPrimitive || (!value.GetType().IsValueType && !found.Add(value)))
                return;
            foreach (FieldInfo field in value.GetType().GetFields(BindingFlags.Instance | BindingFlags.Public | BindingFlags.NonPublic))
                Visit(field.GetValue(value));
        }
    }

    /// <summary>What it takes to allocate a twin. The first twin pays for reflection's caches.</summary>
    private static long SizeOf(object value)
    {
        GC.KeepAlive(Twin());
        long before = GC.GetAllocatedBytesForCurrentThread();
        GC.KeepAlive(Twin());
        return GC.GetAllocatedBytesForCurrentThread() - before;

        object Twin() => value is Array array ? array.Clone() : RuntimeHelpers.GetUninitializedObject(value.GetType());
    }
}
