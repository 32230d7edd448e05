namespace RewriteService.Core.Requests;

/// <summary>Where a field lies in a request, such as query.price.min. It is spelled out only for a fault.</summary>
internal readonly struct FieldPath(string? parent, string? name)
{
    public static FieldPath Root => default;

    public static implicit operator FieldPath(string name) => new(null, name);

    public FieldPath Then(string child) => new(name is null ? null : ToString(), child);

    public override string ToString() => parent is null ? name ?? "" : $"{parent}.{name}";
}
