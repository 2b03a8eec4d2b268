// Fails if a user can reach something from the package's entry points that has no doc comment.
import { readFileSync } from 'node:fs';
import { relative } from 'node:path';
import ts from 'typescript';

const { exports: entryPoints } = JSON.parse(readFileSync('package.json', 'utf8'));
const roots = Object.values(entryPoints).flatMap(({ types }) =>
  types ? [types.replace('dist/', 'src/').replace('.d.ts', '.ts')] : [],
);
const { options } = ts.parseJsonConfigFileContent(
  ts.readConfigFile('tsconfig.json', ts.sys.readFile).config,
  ts.sys,
  '.',
);
const program = ts.createProgram(roots, options);
const checker = program.getTypeChecker();

const seenTypes = new Set();
const checked = new Set();
const missing = [];

const pathOf = (node) => relative('.', node.getSourceFile().fileName);
const isOurs = (node) => pathOf(node).startsWith('src/');
const isKernelConstant = (node) => pathOf(node) === 'src/evdev/name-tables.ts';
const isProtocolEntry = (node) =>
  pathOf(node) === 'src/wayland/protocol-requests.ts' && ts.isPropertySignature(node);

function isHidden(node) {
  const restricted = ts.getCombinedModifierFlags(node) & ts.ModifierFlags.NonPublicAccessibilityModifier;
  const isPrivateName = node.name !== undefined && ts.isPrivateIdentifier(node.name);
  return (
    restricted !== 0 ||
    isPrivateName ||
    ts.getJSDocTags(node).some(({ tagName }) => tagName.text === 'internal')
  );
}

function visitSymbol(symbol) {
  const declaration = symbol.declarations?.find(isOurs);
  if (
    !declaration ||
    isHidden(declaration) ||
    isKernelConstant(declaration) ||
    isProtocolEntry(declaration)
  ) {
    return;
  }
  if (!checked.has(declaration) && symbol.getDocumentationComment(checker).length === 0) {
    const { line } = declaration.getSourceFile().getLineAndCharacterOfPosition(declaration.getStart());
    missing.push(`${pathOf(declaration)}:${line + 1}: ${symbol.name} has no doc comment`);
  }
  checked.add(declaration);
  if (symbol.flags & ts.SymbolFlags.Type) visitType(checker.getDeclaredTypeOfSymbol(symbol));
  if (symbol.flags & ts.SymbolFlags.Value) visitType(checker.getTypeOfSymbol(symbol));
}

function visitType(type) {
  if (seenTypes.has(type)) return;
  seenTypes.add(type);
  if (type.isUnionOrIntersection()) type.types.forEach(visitType);
  if (!(type.flags & ts.TypeFlags.Object)) return;
  if (type.objectFlags & ts.ObjectFlags.Reference) checker.getTypeArguments(type).forEach(visitType);
  checker.getIndexInfosOfType(type).forEach((index) => visitType(index.type));
  checker.getPropertiesOfType(type).forEach(visitSymbol);
  for (const signature of [...type.getCallSignatures(), ...type.getConstructSignatures()]) {
    if (!signature.declaration || !isOurs(signature.declaration) || isHidden(signature.declaration)) continue;
    signature.parameters.forEach((parameter) => visitType(checker.getTypeOfSymbol(parameter)));
    visitType(signature.getReturnType());
  }
}

for (const root of roots) {
  for (const exported of checker.getExportsOfModule(
    checker.getSymbolAtLocation(program.getSourceFile(root)),
  )) {
    visitSymbol(exported.flags & ts.SymbolFlags.Alias ? checker.getAliasedSymbol(exported) : exported);
  }
}
for (const line of missing.sort()) console.error(line);
console.log(`${checked.size - missing.length} of ${checked.size} public members have a doc comment`);
process.exitCode = missing.length > 0 ? 1 : 0;
