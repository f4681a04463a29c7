namespace ScanStation.Store.Gating;

/// <summary>What is known of a writer's consent, from the best to the worst.</summary>
internal enum ConsentState
{
    /// <summary>Nothing speaks against it.</summary>
    Stands,

    /// <summary>
    /// A person or a new reading will tell. What was made of their writing is kept, but not handed out.
    /// </summary>
    InQuestion,

    /// <summary>They did not give it, or took it back. What was made of their writing is erased.</summary>
    Denied,
}

/// <summary>What may be done with a writer, given their doubts. No outlet has a rule of its own.</summary>
internal sealed record WriterVerdict(IReadOnlyList<WriterDoubt> Doubts)
{
    public static WriterVerdict Clear { get; } = new([]);

    /// <summary>The gravest first.</summary>
    public IReadOnlyList<HoldKind> HeldBecause => [.. Doubts.Select(doubt => doubt.Kind).Distinct().Order()];

    public bool MayGoOut => Doubts.Count == 0;

    /// <summary>Whether statistics count their answers and their writing, and the station learns from them.</summary>
    public bool IsCounted => Consent == ConsentState.Stands;

    public ConsentState Consent => Doubts.Select(doubt => ConsentUnder(doubt.Kind)).DefaultIfEmpty().Max();

    public static ConsentState ConsentUnder(HoldKind kind) => kind switch
    {
        HoldKind.Incomplete => ConsentState.Stands,
        HoldKind.Withdrawn or HoldKind.Refused or HoldKind.NoConsent => ConsentState.Denied,
        _ => ConsentState.InQuestion,
    };
}
