using System.Diagnostics;
using System.Globalization;
using System.Runtime;
using LpEngine.FirstSolve;

// The arguments are SOLVER SOURCES SINKS KIND SECONDS. It builds and solves once, and then again until so many seconds have passed.
// It prints the objective, the methods compiled for the first time, and the milliseconds of any warm-up and of each time.
var transport = new Transport(Whole(args[1]), Whole(args[2]), hasFixedCharges: args[3] == "integer");
var duration = TimeSpan.FromSeconds(Whole(args[4]));
bool isPeer = args[0] == "or-tools";

var clock = Stopwatch.StartNew();
if (args[0] == "warmed-up")
    WarmUp();
TimeSpan warmUp = clock.Elapsed;

long compiledBefore = JitInfo.GetCompiledMethodCount(currentThread: true);
clock.Restart();
double objective = Solve();
TimeSpan first = clock.Elapsed;
long compiled = JitInfo.GetCompiledMethodCount(currentThread: true) - compiledBefore;

List<double> figures = [objective, compiled, warmUp.TotalMilliseconds, first.TotalMilliseconds];
var whole = Stopwatch.StartNew();
do
{
    clock.Restart();
    if (Solve() != objective && !isPeer)
        throw new InvalidOperationException("The objective changed as the code was compiled again.");
    figures.Add(clock.Elapsed.TotalMilliseconds);
}
while (whole.Elapsed < duration);
Console.WriteLine(string.Join(' ', figures.Select(figure => figure.ToString(CultureInfo.InvariantCulture))));

// Neither solver's assembly is loaded before the method that names it is first called, so the loading is on the clock.
double Solve() => isPeer ? transport.SolveWithOrTools() : transport.SolveWithLpEngine();

static void WarmUp() => LpEngine.WarmUp.Run();

static int Whole(string text) => int.Parse(text, CultureInfo.InvariantCulture);
