import { Argument, Command } from "commander";
import { printResult } from "../terminal.js";

const example = `
Examples:
  kerndoc completion bash > ~/.local/share/bash-completion/completions/kerndoc
  source <(kerndoc completion zsh)    # in ~/.zshrc, after compinit`;

export function completionCommand(): Command {
  return new Command("completion")
    .description("print a script that completes commands, flags and their values in a shell")
    .addArgument(new Argument("<shell>", "the shell").choices(["bash", "zsh"]))
    .addHelpText("after", example)
    .action(run);
}

async function run(shell: "bash" | "zsh", _: unknown, command: Command): Promise<void> {
  const { syntaxOf } = await import("./syntax.js");
  const { scriptFor } = await (shell === "bash" ? import("./bash.js") : import("./zsh.js"));
  printResult(scriptFor(syntaxOf(command.parent ?? command)));
}
