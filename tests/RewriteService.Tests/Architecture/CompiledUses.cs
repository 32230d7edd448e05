using Mono.Cecil;

namespace RewriteService.Tests.Architecture;

/// <summary>The types that a compiled type names: in its bases, attributes, fields, signatures and code.</summary>
internal static class CompiledUses
{
    public static IEnumerable<TypeReference> Of(TypeDefinition type) => Mentions(type).SelectMany(TypesIn);

    private static IEnumerable<object?> Mentions(TypeDefinition type) =>
    [
        type.BaseType,
        .. type.Interfaces.Select(implemented => implemented.InterfaceType),
        .. type.CustomAttributes,
        .. type.Properties.SelectMany(property => property.CustomAttributes),
        .. type.Fields,
        .. type.Methods,
        .. type.Methods.Where(method => method.HasBody).SelectMany(Mentions),
    ];

    private static IEnumerable<object?> Mentions(MethodDefinition method) =>
    [
        .. method.Body.Variables.Select(variable => variable.VariableType),
        .. method.Body.ExceptionHandlers.Select(handler => handler.CatchType),
        .. method.Body.Instructions.Select(instruction => instruction.Operand),
    ];

    private static IEnumerable<TypeReference> TypesIn(object? mention) =>
        mention is TypeReference type and not (TypeSpecification or GenericParameter)
            ? [type]
            : Parts(mention).SelectMany(TypesIn);

    private static IEnumerable<object?> Parts(object? mention) => mention switch
    {
        GenericInstanceType generic => [generic.ElementType, .. generic.GenericArguments],
        TypeSpecification arrayOrReference => [arrayOrReference.ElementType],
        GenericInstanceMethod generic => [generic.ElementMethod, .. generic.GenericArguments],
        MethodReference method => [method.DeclaringType, method.ReturnType, .. method.Parameters],
        ParameterDefinition parameter => [parameter.ParameterType],
        FieldReference field => [field.DeclaringType, field.FieldType],
        CustomAttribute attribute => [attribute.AttributeType],
        _ => [],
    };
}
