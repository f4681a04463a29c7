using System.CommandLine;

var root = new RootCommand("Turns scanned paper forms into labelled Arabic handwriting samples.");
return root.Parse(args).Invoke();
