package lam.server;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ExecutorService;
import org.eclipse.lsp4j.ClientCapabilities;
import org.eclipse.lsp4j.CodeActionKind;
import org.eclipse.lsp4j.CodeActionOptions;
import org.eclipse.lsp4j.CompletionOptions;
import org.eclipse.lsp4j.DidChangeConfigurationParams;
import org.eclipse.lsp4j.DidChangeWatchedFilesParams;
import org.eclipse.lsp4j.InitializeParams;
import org.eclipse.lsp4j.InitializeResult;
import org.eclipse.lsp4j.RenameOptions;
import org.eclipse.lsp4j.ServerCapabilities;
import org.eclipse.lsp4j.ServerInfo;
import org.eclipse.lsp4j.TextDocumentSyncKind;
import org.eclipse.lsp4j.TextDocumentSyncOptions;
import org.eclipse.lsp4j.WorkspaceClientCapabilities;
import org.eclipse.lsp4j.WorkspaceFolder;
import org.eclipse.lsp4j.services.LanguageClient;
import org.eclipse.lsp4j.services.LanguageServer;
import org.eclipse.lsp4j.services.TextDocumentService;
import org.eclipse.lsp4j.services.WorkspaceService;
import org.jspecify.annotations.Nullable;

/** The protocol's life cycle, and what the server says that it can do. */
final class Server implements LanguageServer {
  private final Publisher publisher;
  private final Documents documents;
  private final TextRequests requests;
  private final CompletableFuture<Boolean> exited = new CompletableFuture<>();
  private volatile boolean isShutDown;

  Server(ExecutorService threads, Ranges places) {
    publisher = new Publisher(places);
    documents = new Documents(threads, places, publisher);
    requests = new TextRequests(threads, documents, places);
  }

  void connect(LanguageClient client) {
    publisher.connect(client);
  }

  /** Waits for the end, and tells whether a shutdown came before it. */
  boolean awaitExit() {
    return exited.join();
  }

  @Override
  public CompletableFuture<InitializeResult> initialize(InitializeParams editor) {
    // Verdicts come later than the editor's request for hints, so it must be able to ask again.
    boolean showsHints =
        Optional.ofNullable(editor.getCapabilities())
            .map(ClientCapabilities::getWorkspace)
            .map(WorkspaceClientCapabilities::getInlayHint)
            .map(it -> it.getRefreshSupport())
            .orElse(false);
    publisher.useInlayHints(showsHints);
    documents.searchIn(folders(editor));

    var sync = new TextDocumentSyncOptions();
    sync.setOpenClose(true);
    sync.setChange(TextDocumentSyncKind.Full);
    sync.setSave(true);
    var offered = new ServerCapabilities();
    offered.setTextDocumentSync(sync);
    offered.setCodeActionProvider(new CodeActionOptions(List.of(CodeActionKind.QuickFix)));
    offered.setCompletionProvider(new CompletionOptions());
    offered.setDefinitionProvider(true);
    offered.setDocumentSymbolProvider(true);
    offered.setHoverProvider(true);
    offered.setInlayHintProvider(showsHints);
    offered.setReferencesProvider(true);
    offered.setRenameProvider(new RenameOptions(true));
    return CompletableFuture.completedFuture(new InitializeResult(offered, new ServerInfo("lam")));
  }

  @SuppressWarnings("deprecation") // Some editors still give only a root.
  private static List<Path> folders(InitializeParams editor) {
    var uris = new ArrayList<String>();
    if (editor.getWorkspaceFolders() != null) {
      editor.getWorkspaceFolders().stream().map(WorkspaceFolder::getUri).forEach(uris::add);
    } else if (editor.getRootUri() != null) {
      uris.add(editor.getRootUri());
    }
    return uris.stream().flatMap(uri -> Ranges.path(uri).stream()).toList();
  }

  @Override
  public CompletableFuture<@Nullable Object> shutdown() {
    isShutDown = true;
    documents.closeAll();
    return CompletableFuture.completedFuture(null);
  }

  @Override
  public void exit() {
    documents.closeAll();
    exited.complete(isShutDown);
  }

  @Override
  public TextDocumentService getTextDocumentService() {
    return requests;
  }

  @Override
  public WorkspaceService getWorkspaceService() {
    return new WorkspaceService() {
      @Override
      public void didChangeConfiguration(DidChangeConfigurationParams settings) {
        // The server has no settings.
      }

      @Override
      public void didChangeWatchedFiles(DidChangeWatchedFilesParams files) {
        files.getChanges().forEach(change -> documents.changedOnDisk(change.getUri()));
      }
    };
  }
}
