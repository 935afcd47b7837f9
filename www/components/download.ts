/** Hands a file to the browser to save. */
export function download(name: string, content: BlobPart, type = "text/plain;charset=utf-8") {
  const link = document.createElement("a");
  link.href = URL.createObjectURL(new Blob([content], { type }));
  link.download = name;
  link.click();
  setTimeout(() => URL.revokeObjectURL(link.href), 60_000);
}

/** A title as the stem of a file's name. */
export const fileStem = (title: string) =>
  (title.toLowerCase().match(/[\p{L}\p{M}\p{N}]+/gu) ?? ["twintag"]).join("-").slice(0, 60);
