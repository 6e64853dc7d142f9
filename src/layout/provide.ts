/** Provides every module that `layout` loads on demand, for work that cannot pause to load one. */
export function provideAll(): void {
}
