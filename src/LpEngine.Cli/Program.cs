using LpEngine.Cli;

HugePages.Request();
using var interrupts = new Interrupts();
using IDisposable signals = interrupts.Connect();
return (int)Tool.Run(args, Terminal.OfProcess(interrupts));
