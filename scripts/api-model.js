// Adjusts TypeDoc's model of the API, so that the reference is short and its text does not depend on the
// compiler's internal order.
import { Converter, makeRecursiveVisitor, ReflectionKind, UnknownType } from 'typedoc';

/** Names a destructured parameter after the last word of its type: `QuirksOptions` gives `options`. */
const nameOfDestructured = (type) => /[A-Z][a-z]+$/.exec(type.name ?? '')?.[0].toLowerCase() ?? 'options';

/** Keeps names such as `OptionName`, which TypeDoc would otherwise expand to a union of all their values. */
export function showTypesAsWritten(converter) {
  const asWritten = (context, node, fallback) => (node ? converter.convertType(context, node) : fallback);

  converter.on(Converter.EVENT_CREATE_SIGNATURE, (context, signature, node) => {
    if (!node?.parameters) return;
    signature.parameters?.forEach((parameter, index) => {
      parameter.type = asWritten(context, node.parameters[index]?.type, parameter.type);
      if (parameter.name === '__namedParameters') parameter.name = nameOfDestructured(parameter.type);
    });
    signature.typeParameters?.forEach((parameter, index) => {
      parameter.type = asWritten(context, node.typeParameters?.[index]?.constraint, parameter.type);
      parameter.default = asWritten(context, node.typeParameters?.[index]?.default, parameter.default);
    });
    signature.type = asWritten(context, node.type, signature.type);
  });

  converter.on(Converter.EVENT_CREATE_DECLARATION, (context, declaration) => {
    if (!declaration.kindOf(ReflectionKind.Property) || declaration.type?.type !== 'typeOperator') return;
    const node = context.getSymbolFromReflection(declaration)?.valueDeclaration;
    declaration.type = asWritten(context, node?.type, declaration.type);
  });
}

const simplifyType = makeRecursiveVisitor({
  // The compiler fills in the default argument where the source has none.
  reference(type) {
    if (String(type) === 'ProtocolObject<string>') type.typeArguments = undefined;
  },
  union({ types }) {
    if (types.every(({ type }) => type === 'literal')) types.sort((a, b) => (`${a}` < `${b}` ? -1 : 1));
  },
});

/**
 * Lists an inherited member only under the export that declares it, and hides base types that are private.
 */
export function removeNoise(project) {
  const reflections = Object.values(project.reflections);
  for (const reflection of reflections.filter(({ inheritedFrom }) => inheritedFrom?.reflection)) {
    project.removeReflection(reflection);
  }
  for (const reflection of reflections) {
    const bases = reflection.extendedTypes?.filter((base) => base.reflection || base.package !== 'evseat');
    reflection.extendedTypes = bases?.length ? bases : undefined;
    reflection.typeHierarchy = bases?.length ? { ...reflection.typeHierarchy, types: bases } : undefined;
    reflection.inheritedFrom = undefined;
    reflection.overwrites = undefined;
    reflection.implementationOf = undefined;
    reflection.type?.visit(simplifyType);
  }
}

/** The reference does not list the hundreds of `evdev` constants. The report does. */
export function abbreviateConstants(project) {
  project.getChildByName(['evseat', 'evdev']).type = new UnknownType('{ EV_KEY: number; KEY_A: number; … }');
}

/** The protocols' requests are listed in their XML files, and changes to them show in a generated file. */
export function omitProtocolRequests(project) {
  const table = project.getChildByName(['evseat/wayland', 'ProtocolRequests']);
  for (const member of [...table.children]) project.removeReflection(member);
  table.groups = undefined;
}
