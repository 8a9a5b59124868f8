// Sphinx warns of a language that Pygments has no lexer for. These are the common ones that it
// has. Whether a site colours a language is another matter, which its writer decides.
import type { Place } from "../../diagnostics/place.js";
import { didYouMean } from "../../text/suggestion.js";
import type { Parser } from "./directive.js";

const ofSphinx = ["default", "guess", "none"];

const ofPygments = `
  abnf ada apache apacheconf asm asn1 awk basemake bash bat batch bibtex bnf bsdmake c c# c++
  c-objdump capnp cfg clojure cmake coffeescript common-lisp console coq cpp csh csharp css cu
  cuda cython d dart debcontrol desktop devicetree diff django dmesg docker dockerfile dosbatch
  doscon dosini dot dtd dts ebnf elisp elixir emacs emacs-lisp erlang fish forth fortran gas gawk
  glsl gnuplot go golang graphql graphviz groff groovy haskell hcl hexdump hlsl hs html http ini
  irc java javascript jinja js json json-object jsx julia kconfig kernel-config kmsg kotlin ksh
  latex linux-config lisp llvm lua make makefile man markdown matlab md menuconfig meson mf mips
  mysql nasm nginx nim nix nroff objc objdump objective-c ocaml octave openscad output pascal peg
  perl php pkgconfig pl po postgresql postscript pot powershell promql properties proto protobuf
  ps1 pwsh py py3 pycon pytb python python2 python3 r racket rb rest restructuredtext rs rst ruby
  rust scala scheme scss sed sh shell shell-session spec sql sv swift systemd systemverilog tcl
  tcsh terraform tex text thrift toml ts tsx typescript udiff unixconfig v verilog vhdl vim wast
  xml xslt yaml yang zig zsh
`;

const languages = [...ofSphinx, ...ofPygments.trim().split(/\s+/)];

export function checkLanguage(language: string | undefined, at: Place, parser: Parser): void {
  if (language === undefined || languages.includes(language.toLowerCase())) return;
  const message = `unknown language "${language}"${didYouMean(language, languages)}`;
  parser.context.report("unknown-language", at, message);
}
