// Caches the site in the background, once the first screen has had the network to itself.
import { siteAddress } from "../share/site-address.ts";

const delayMilliseconds = 4000;

if (import.meta.env.PROD) {
  // Where the browser refuses, the site works as before, online only.
  const register = async () => navigator.serviceWorker.register(siteAddress("service-worker.js"));
  setTimeout(() => register().catch(() => {}), delayMilliseconds);
}
