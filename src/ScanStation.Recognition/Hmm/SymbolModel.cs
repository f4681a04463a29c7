namespace ScanStation.Recognition.Hmm;

/// <summary>A state of a Bakis model.</summary>
/// <param name="LogMoves">
/// The log probabilities of staying, of moving to the next state and of skipping it. A model's last state has no skip.
/// </param>
internal sealed record HmmState(GaussianMixture Emission, float[] LogMoves);

/// <summary>The hidden Markov model of one symbol. It is entered at its first state and left past its last.</summary>
internal sealed record SymbolModel(Symbol Symbol, HmmState[] States);
