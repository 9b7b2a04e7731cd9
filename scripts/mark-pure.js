/*
 * No module does anything as it loads but define its constants. A bundler can take that on trust
 * for a whole file, but the core is shipped as one, so each constant has to say so itself.
 */

/** Whether any bundler sees that evaluating this has no effect. */
function isInert(node) {
  if (node.type === 'ArrayExpression') return node.elements.every(isInert);
  if (node.type === 'ObjectExpression') {
    return node.properties.every((each) => each.value && !each.computed && isInert(each.value));
  }
  return /^(Literal|Identifier|(Arrow)?FunctionExpression)$/.test(node.type);
}

const pure = (expression) => `/* @__PURE__ */ (() => (${expression}))()`;

/** The parts of a top-level statement that need the mark, each with the function that gives it. */
function partsToMark(statement) {
  if (statement.type === 'ClassDeclaration' && statement.body.body.some((each) => each.computed)) {
    return [[statement, (text) => `const ${statement.id.name} = ${pure(text)};`]];
  }
  return (statement.declarations ?? [])
    .filter(({ init }) => init && !isInert(init))
    .map(({ init }) => [init, pure]);
}

/** Marks the top-level constants of a module as droppable. Only a command may have other statements. */
export function markPure(code, { body }) {
  const statements = body.map((statement) => statement.declaration ?? statement);
  const effect = statements.find(({ type }) => !/^Identifier$|Declaration$/.test(type));
  if (effect && !code.startsWith('#!')) {
    throw new Error(`A module runs code as it loads: ${code.slice(effect.start, effect.end)}`);
  }
  return statements
    .flatMap(partsToMark)
    .reduceRight(
      (text, [{ start, end }, mark]) =>
        text.slice(0, start) + mark(text.slice(start, end)) + text.slice(end),
      code,
    );
}
