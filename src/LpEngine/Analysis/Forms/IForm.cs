using LpEngine.Foundation;

namespace LpEngine.Analysis.Forms;

/// <summary>A model that was derived from another, and the way back.</summary>
internal interface IForm
{
    Model Model { get; }

    /// <summary>What an answer for this form claims of the source's program, unchecked; or null if it does not decide.</summary>
    Answer? MapBack(Answer answer);
}
