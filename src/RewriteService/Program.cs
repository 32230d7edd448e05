return await RewriteService.CommandLine.Cli.RunAsync(args, Console.Out, Console.Error);
