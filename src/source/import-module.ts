/**
 * `import()` of a module whose name is known only at run time. The command's script cannot hold
 * such an import, so there the bundler puts the loader's function in the place of this one.
 */
export function importModule<T>(specifier: string): Promise<T> {
  return import(specifier);
}
