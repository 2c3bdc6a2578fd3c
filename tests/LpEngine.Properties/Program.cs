using LpEngine.Properties;
using Xunit.Runner.InProc.SystemConsole;

return args is ["campaign", .. var rest] ? Campaign.Run(rest, Console.Out) : await ConsoleRunner.Run(args);
