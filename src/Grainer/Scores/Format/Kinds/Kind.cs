using Grainer.Scores.Format.Values;

namespace Grainer.Scores.Format.Kinds;

/// <summary>What a key holds: a number, a value, a name, a list, a section of further keys.</summary>
internal abstract class Kind
{
    /// <summary>Whether a key with nothing after it counts as left out, as a list with no item does.</summary>
    public virtual bool MayBeEmpty => false;

    /// <summary>What a new one starts as, in YAML, where its defaults and required keys would not make one.</summary>
    public virtual string? Sample => null;

    /// <summary>A new schema that passes all that this kind reads, and as little else as it can.</summary>
    public abstract Schema Describe(Definitions definitions);

    /// <summary>A default as a score would spell it, or null if it is no single number or word.</summary>
    public virtual object? Spell(object value) => value is double or int or long or string ? value : null;
}

/// <summary>
/// How one sort of thing is written, and the rules on it. Both methods throw a <see cref="GrainerException"/> for a
/// mistake in the whole, and list mistakes in its parts with the scope.
/// </summary>
internal abstract class Kind<T> : Kind
{
    /// <summary>Reads a thing and holds it to the rules of <see cref="Check"/>.</summary>
    public abstract T Read(Node node, Scope scope);

    /// <summary>Holds a thing to the rules, wherever it came from, and returns it.</summary>
    public abstract T Check(T value, Scope scope);

    /// <summary>Links the values within a thing and checks them. If none is open it gives the thing itself.</summary>
    public virtual T Link(T value, Linker linker) => value;

    /// <summary>Sets a value within a thing, which may be left out, to a number. The result is not checked.</summary>
    public virtual T Hold(T? value, ReadOnlySpan<string> path, double number, Scope scope) =>
        throw new GrainerException("only a number that is drawn for each grain can be changed while playing");
}
