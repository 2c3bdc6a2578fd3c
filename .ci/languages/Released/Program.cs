Released.ReleasedCalls.Run();
Console.WriteLine("The released calls work in C# 12");
