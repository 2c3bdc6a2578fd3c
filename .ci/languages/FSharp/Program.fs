// What people write in F#, and the calls that version 0.1.0 already took.

open System
open System.Linq
open System.Text.Json
open System.Threading
open LpEngine

let expect (expected: string) (actual: obj list) =
  let text = actual |> List.map string |> String.concat "; "

  if text <> expected then
    failwith $"Expected '{expected}', but got '{text}'."

let manual () =
  let model = Model("brewery")
  let ale = model.AddVariable("ale")
  let beer = model.AddVariable("beer")
  let corn = model.AddConstraint("corn", (5.0 * ale + 15.0 * beer).AtMost 480.0)
  model.AddConstraint("hops", (ale + beer).AtMost 40.0) |> ignore
  model.Maximize([ 13.0, ale; 23.0, beer ] |> List.sumBy (fun (price, brew) -> price * brew))
  let solution = model.Solve()
  expect "800.00 1.00" [ sprintf "%.2f %.2f" solution.Objective (solution.Dual corn) ]

let operators () =
  let model = Model()
  let x, y = model.AddVariable "x", model.AddVariable "y"
  expect "x + 2 y; x + 2 y; x - 2 y; -x + 2 y" [ x + 2.0 * y; y * 2.0 + x; x - 2.0 * y; 2.0 * y - x ]
  expect "2 x + y + 1; -0.5 x + 1; -y" [ x + y + x + 1.0; 1.0 - x / 2.0; -1.0 * y ]
  expect "x <= 3; x - y >= 0; x - 2 y = 0; 1 <= x <= 3" [ x.AtMost 3.0; x.AtLeast y; x.EqualTo(2.0 * y); x.Between(1, 3) ]
  expect "x + y <= 3; y >= 0; x + y = 1" [ (x + y).AtMost 3.0; (x + y).AtLeast x; (x + y).EqualTo 1.0 ]

let sums () =
  let x = Model().AddVariables("x", 2)
  let items, cost = [ 0; 1 ], [| 2.0; 3.0 |]
  expect "x_0 + x_1; x_0 + x_1; x_0 + x_1" [ x.Sum(); (List.ofArray x).Sum(); items.Sum(fun i -> x[i]) ]

  let products =
    [
      items.Sum(fun i -> cost[i] * x[i])
      items |> List.sumBy (fun i -> cost[i] * x[i])
      Seq.sum (seq { for i in items -> cost[i] * x[i] })
      LinearExpression.Dot([ 2.0; 3.0 ], List.ofArray x)
      LinearExpression.Dot([| 2; 3 |], x)
    ]

  expect "2 x_0 + 3 x_1" (products |> List.distinct |> List.map box)

let families () =
  let model = Model()
  let plants, markets = [ "Leeds"; "Hull" ], [ "York" ]
  let grid = model.AddVariables("grid", struct (1, 2), upper = 1.0, integer = true)
  let cube = model.AddVariables("cube", struct (2, 1, 1))
  let opened = model.AddVariables("open", plants)
  let ship = model.AddVariables("ship", plants, markets)
  let route = model.AddVariables("route", [ "Leeds", 1; "Hull", 2 ])
  expect "grid_0_1; cube_1_0_0; open_Hull" [ grid[0, 1]; cube[1, 0, 0]; opened["Hull"] ]
  expect "ship_Hull_York; route_Hull_2" [ ship[("Hull", "York")]; route[("Hull", 2)] ]
  expect "grid_0_0 + grid_0_1; open_Leeds + open_Hull" [ grid.Sum(); opened.Sum() ]

let matrices () =
  let rows = [| [| 1.0; 1.0 |] |]
  expect "-4" [ Linprog.Solve([| -1.0; -2.0 |], rows, [| 2.0 |], lb = [| 0.0; 0.0 |]).Fval ]

  expect
    "2"
    [
      Linprog.Solve([| 1.0; 2.0 |], Aeq = rows, beq = [| 2.0 |], lb = [| 0.0; 0.0 |]).Fval
    ]

let plans () =
  let model = Model()
  let x = model.AddVariables("x", 2, upper = 3.0, integer = true)
  model.AddConstraint(x.Sum().AtMost 4.0) |> ignore

  let stages =
    model.SolveInOrder
      [
        RankedObjective.Maximize(x[0], absoluteTolerance = 1.0)
        RankedObjective.Maximize x[1]
      ]

  expect "2" [ (Seq.last stages).Objective ]
  model.AddConstraint(x[0].AtLeast 5.0) |> ignore
  expect "2; 4" [ model.FindRepair().Cost; model.FindRepair(fun _ -> 2.0).Cost ]

let solves () =
  task {
    let model = Model("plan")
    let x = model.AddVariable("x", integer = true)
    let cap = model.AddConstraint((2.0 * x).AtMost 1.0)
    cap.RightHandSide <- infinity
    cap.RightHandSide <- 7.0
    model.Maximize x

    let! first =
      model.SolveAsync(SolverOptions(TimeLimit = Timeout.InfiniteTimeSpan), CancellationToken.None)

    let! second = Solver(model).SolveAsync()
    expect "3; 3; plan: maximize, 1 variable (1 integer), 1 constraint, 1 nonzero" [ first.Value x; second.Objective; model ]
    expect "True" [ (string first.Statistics).Contains "iteration" ]

    expect
      "3"
      [
        JsonDocument.Parse(JsonSerializer.Serialize first).RootElement.GetProperty "objective"
      ]
  }

let released () =
  let model = Model()
  let x = model.AddVariables("x", 2, 4)
  let cost, items = [| 2.0; 3.0 |], [ 0; 1 ]
  let total: float = items.Sum(fun i -> cost[i])
  let count: int = items.Sum(fun i -> i) + items.Sum()
  expect "5; 2; 8" [ total; count; x.Sum(fun each -> each.LowerBound) ]

  expect
    "2 x_0 + 3 x_1; 2 x_0 + 3 x_1"
    [
      LinearExpression.Dot(cost, x)
      LinearExpression.Dot(ReadOnlySpan cost, ReadOnlySpan x)
    ]

  expect "x_0 + x_1; 2 x_0 + 3 x_1; x_0 + 1" [ x[0] + x[1]; 2.0 * x[0] + 3.0 * x[1]; x[0] + 1.0 ]
  expect "2 x_0 + 3 x_1" [ List.fold (fun sum i -> sum + cost[i] * x[i]) (LinearExpression()) items ]
  expect "x_0 + x_1" [ x |> Array.map (fun each -> 1.0 * each) |> Array.reduce (+) ]
  let addTo (sum: LinearExpression) term = sum + term
  expect "2 x_0 + 3 x_1" [ addTo (2.0 * x[0]) (3.0 * x[1]) ]

  expect
    "5; 5"
    [
      Linprog.Solve(cost, lb = [| 1.0; 1.0 |]).Fval
      Linprog.Solve(cost, null, null, null, null, [| 1.0; 1.0 |]).Fval
    ]

  expect
    "4"
    [
      Linprog.Solve(cost, null, null, array2D [ [ 1.0; 1.0 ] ], [| 2.0 |], [| 0.0; 0.0 |]).Fval
    ]

manual ()
operators ()
sums ()
families ()
matrices ()
plans ()
solves().Wait()
released ()
printfn "Every form works in F#"
