const siteRoot = () => document.querySelector<HTMLMetaElement>("meta[name=twintag-root]")?.content;

/** False in an exported HTML file. */
export const isInSite = () => siteRoot() !== undefined;

/** An address of this site, from its top. */
export function siteAddress(path: string): string {
  return new URL((siteRoot() ?? "./") + path, location.href).href;
}
