/** An address of this site, from its top. */
export function siteAddress(path: string): string {
  const root = document.querySelector<HTMLMetaElement>("meta[name=twintag-root]")?.content ?? "./";
  return new URL(root + path, location.href).href;
}
