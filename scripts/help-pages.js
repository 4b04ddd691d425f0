/** Renders the users' pages of docs/ as HTML, with relative links only, for any sub-path. */
const fs = require("node:fs");
const path = require("node:path");

const DOCS = path.join(__dirname, "../docs");

/** These are about the checkout, which the users of a hosted site do not have. */
const FOR_DEVELOPERS = ["architecture.md", "deployment.md"];

const STYLE = `
body { font: 15px/1.5 "Segoe UI", system-ui, sans-serif; max-width: 60rem; margin: auto; padding: 1rem }
nav { display: flex; flex-wrap: wrap; gap: 0 1rem }
h2, h3 { margin-top: 2em }
table { display: block; overflow-x: auto; border-collapse: collapse; margin: 1em 0 }
th, td { border: 1px solid #8886; padding: 0.25em 0.6em; vertical-align: top }
th:not([align]) { text-align: left }
pre { white-space: pre-wrap; padding: 0.75em; background: #8882 }
code { font: 0.92em Consolas, ui-monospace, monospace }
img { max-width: 100% }`;

/** The anchor that GitHub gives a heading, so that a link works in both places. */
function anchorOf(heading) {
  return heading
    .toLowerCase()
    .replace(/[^\p{L}\p{N} _-]/gu, "")
    .replaceAll(" ", "-");
}

function htmlName(page) {
  return page.replace(/\.md\b/, ".html");
}

function frame(title, navigation, body) {
  return `<!doctype html>
<html lang="en">
<head>
<meta charset="utf-8">
<meta http-equiv="Content-Security-Policy" content="default-src 'none'; style-src 'unsafe-inline'; img-src 'self'">
<meta name="viewport" content="width=device-width, initial-scale=1">
<meta name="color-scheme" content="light dark">
<title>${title} - XVA for Excel</title>
<link rel="icon" href="../assets/icon-32.png">
<style>${STYLE}</style>
</head>
<body>
<nav>${navigation}</nav>
<main>
${body}</main>
</body>
</html>
`;
}

/** Gives each page's HTML by its file name. */
async function renderHelpPages() {
  const { Marked } = await import("marked");
  const pages = fs
    .readdirSync(DOCS)
    .filter((file) => file.endsWith(".md") && !FOR_DEVELOPERS.includes(file));
  const marked = new Marked({
    renderer: {
      heading({ text, tokens, depth }) {
        return `<h${depth} id="${anchorOf(text)}">${this.parser.parseInline(tokens)}</h${depth}>\n`;
      },
      link({ href, tokens }) {
        const text = this.parser.parseInline(tokens);
        if (/^(https:|#|images\/)/.test(href)) return `<a href="${href}">${text}</a>`;
        return pages.includes(href.split("#")[0])
          ? `<a href="${htmlName(href)}">${text}</a>`
          : text;
      },
    },
  });
  const documents = pages.map((page) => {
    const markdown = fs.readFileSync(path.join(DOCS, page), "utf8");
    return { name: htmlName(page), markdown, title: /^# (.*)/m.exec(markdown)?.[1] ?? page };
  });
  const navigation = documents
    .map(({ name, title }) => `<a href="${name}">${title}</a>`)
    .join("\n");
  return documents.map(({ name, markdown, title }) => [
    name,
    frame(title, navigation, marked.parse(markdown)),
  ]);
}

module.exports = { anchorOf, renderHelpPages };
