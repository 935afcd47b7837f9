// A classic script, so that the chosen theme is set before the first paint.
{
  const root = document.documentElement;
  const key = "twintag-theme";
  const systemTheme = () => (matchMedia("(prefers-color-scheme: dark)").matches ? "dark" : "light");
  // Where storage is forbidden, the choice lasts as long as the page.
  const withStorage = (use) => {
    try {
      return use(localStorage);
    } catch {
      return undefined;
    }
  };

  const stored = withStorage((storage) => storage.getItem(key));
  if (stored) root.dataset.theme = stored;

  document.addEventListener("click", (event) => {
    if (!event.target.closest?.(".theme-toggle")) return;
    const theme = (root.dataset.theme ?? systemTheme()) === "dark" ? "light" : "dark";
    if (theme === systemTheme()) {
      delete root.dataset.theme;
      withStorage((storage) => storage.removeItem(key));
    } else {
      root.dataset.theme = theme;
      withStorage((storage) => storage.setItem(key, theme));
    }
  });
}
