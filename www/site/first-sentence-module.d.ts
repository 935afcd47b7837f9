/** Made by first-sentence.ts when the site is built. */
declare module "virtual:first-sentence" {
  const first: {
    sentence: import("../engine/types.ts").SentenceView;
    sides: { name: string; tags: string[] }[];
    /** How many the stories have. */
    sentences: number;
  };
  export default first;
}
