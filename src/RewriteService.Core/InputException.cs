namespace RewriteService.Core;

/// <summary>A file or setting that cannot be used. The message names the cause and is shown to the user as it is.</summary>
public class InputException(string message, Exception? cause = null) : Exception(message, cause);
