package lam.server;

import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.Executor;
import java.util.function.Function;
import lam.request.Declaration;
import lam.request.SourceIndex.Mention;
import lam.server.Workspace.Buffer;
import lam.term.Fault;
import lam.term.SourceFile;
import lam.term.Span;
import org.eclipse.lsp4j.CodeAction;
import org.eclipse.lsp4j.CodeActionParams;
import org.eclipse.lsp4j.Command;
import org.eclipse.lsp4j.CompletionItem;
import org.eclipse.lsp4j.CompletionList;
import org.eclipse.lsp4j.CompletionParams;
import org.eclipse.lsp4j.DefinitionParams;
import org.eclipse.lsp4j.DidChangeTextDocumentParams;
import org.eclipse.lsp4j.DidCloseTextDocumentParams;
import org.eclipse.lsp4j.DidOpenTextDocumentParams;
import org.eclipse.lsp4j.DidSaveTextDocumentParams;
import org.eclipse.lsp4j.DocumentSymbol;
import org.eclipse.lsp4j.DocumentSymbolParams;
import org.eclipse.lsp4j.Hover;
import org.eclipse.lsp4j.HoverParams;
import org.eclipse.lsp4j.InlayHint;
import org.eclipse.lsp4j.InlayHintParams;
import org.eclipse.lsp4j.Location;
import org.eclipse.lsp4j.LocationLink;
import org.eclipse.lsp4j.Position;
import org.eclipse.lsp4j.PrepareRenameDefaultBehavior;
import org.eclipse.lsp4j.PrepareRenameParams;
import org.eclipse.lsp4j.PrepareRenameResult;
import org.eclipse.lsp4j.Range;
import org.eclipse.lsp4j.ReferenceParams;
import org.eclipse.lsp4j.RenameParams;
import org.eclipse.lsp4j.SymbolInformation;
import org.eclipse.lsp4j.TextDocumentIdentifier;
import org.eclipse.lsp4j.TextDocumentItem;
import org.eclipse.lsp4j.VersionedTextDocumentIdentifier;
import org.eclipse.lsp4j.WorkspaceEdit;
import org.eclipse.lsp4j.jsonrpc.ResponseErrorException;
import org.eclipse.lsp4j.jsonrpc.messages.Either;
import org.eclipse.lsp4j.jsonrpc.messages.Either3;
import org.eclipse.lsp4j.jsonrpc.messages.ResponseError;
import org.eclipse.lsp4j.jsonrpc.messages.ResponseErrorCode;
import org.eclipse.lsp4j.services.TextDocumentService;
import org.jspecify.annotations.Nullable;

/** The protocol's messages about one file. Each request is answered on a thread of its own. */
record TextRequests(Executor threads, Documents documents, Ranges places)
    implements TextDocumentService {
  /** What a request is about: the files as they were when it came. */
  private record Asked(Revision revision, Reading reading, Workspace workspace, Deadline budget) {
    int offset(Position position) {
      return Ranges.offset(reading.file(), position);
    }

    @Nullable Mention mention(Position position) {
      return reading.index().mentionAt(offset(position));
    }

    @Nullable Declaration symbol(Position position) {
      Mention mention = mention(position);
      return mention == null ? null : mention.symbol();
    }
  }

  private <T extends @Nullable Object> CompletableFuture<T> answer(
      TextDocumentIdentifier file, Function<Asked, T> job) {
    Revision revision = documents.revision(file.getUri());
    Workspace workspace = documents.workspace();
    var answer = new CompletableFuture<T>();
    if (revision == null) {
      answer.completeExceptionally(
          error(ResponseErrorCode.InvalidParams, file.getUri() + " is not open"));
      return answer;
    }
    threads.execute(
        () -> {
          try {
            Reading reading = revision.reading.join();
            Deadline budget = Deadline.ofReading(() -> answer.isCancelled() || revision.isStale());
            answer.complete(job.apply(new Asked(revision, reading, workspace, budget)));
          } catch (RuntimeException | OutOfMemoryError e) {
            String message = EditorWording.text(Failures.asFault(e).diagnostic());
            answer.completeExceptionally(
                revision.isStale()
                    ? error(ResponseErrorCode.ContentModified, "the file has changed")
                    : error(ResponseErrorCode.RequestFailed, message));
          }
        });
    return answer;
  }

  private static ResponseErrorException error(ResponseErrorCode code, String message) {
    return new ResponseErrorException(new ResponseError(code, message, null));
  }

  @Override
  public void didOpen(DidOpenTextDocumentParams opened) {
    TextDocumentItem file = opened.getTextDocument();
    documents.put(Buffer.of(file.getUri(), file.getVersion(), file.getText()));
  }

  @Override
  public void didChange(DidChangeTextDocumentParams changed) {
    VersionedTextDocumentIdentifier file = changed.getTextDocument();
    if (!changed.getContentChanges().isEmpty()) {
      // The server asks for whole texts, so the last change is the text.
      String text = changed.getContentChanges().getLast().getText();
      documents.put(Buffer.of(file.getUri(), file.getVersion(), text));
    }
  }

  @Override
  public void didClose(DidCloseTextDocumentParams closed) {
    documents.close(closed.getTextDocument().getUri());
  }

  @Override
  public void didSave(DidSaveTextDocumentParams saved) {
    documents.changedOnDisk(saved.getTextDocument().getUri());
  }

  @Override
  public CompletableFuture<@Nullable Hover> hover(HoverParams at) {
    return this.<@Nullable Hover>answer(
        at.getTextDocument(),
        asked -> {
          Mention mention = asked.mention(at.getPosition());
          Declaration symbol = asked.symbol(at.getPosition());
          return mention == null || symbol == null
              ? null
              : new Hover(
                  Descriptions.hover(symbol, asked.revision, asked.reading),
                  Ranges.range(mention.place()));
        });
  }

  @Override
  public CompletableFuture<Either<List<? extends Location>, List<? extends LocationLink>>>
      definition(DefinitionParams at) {
    return answer(
        at.getTextDocument(),
        asked -> {
          Declaration symbol = asked.symbol(at.getPosition());
          return Either.forLeft(
              symbol == null
                  ? List.of()
                  : List.of(places.location(symbol.place(), asked.workspace)));
        });
  }

  @Override
  public CompletableFuture<List<? extends Location>> references(ReferenceParams at) {
    return answer(
        at.getTextDocument(),
        asked -> {
          Declaration symbol = asked.symbol(at.getPosition());
          if (symbol == null) {
            return List.of();
          }
          References found = references(symbol, asked);
          return found.readings().stream()
              .flatMap(reading -> found.in(reading).stream())
              .filter(
                  it ->
                      at.getContext().isIncludeDeclaration() || !places.isSame(it, symbol.place()))
              .map(it -> places.location(it, asked.workspace))
              .toList();
        });
  }

  private References references(Declaration symbol, Asked asked) {
    return References.of(symbol, asked.reading, asked.workspace, places, asked.budget);
  }

  @Override
  public CompletableFuture<Either3<Range, PrepareRenameResult, PrepareRenameDefaultBehavior>>
      prepareRename(PrepareRenameParams at) {
    return answer(
        at.getTextDocument(),
        asked -> {
          Renaming.requireOwn(renamed(asked, at.getPosition()), places);
          Mention mention = Objects.requireNonNull(asked.mention(at.getPosition()));
          return Either3.forFirst(Ranges.range(mention.place()));
        });
  }

  @Override
  public CompletableFuture<WorkspaceEdit> rename(RenameParams at) {
    return answer(
        at.getTextDocument(),
        asked ->
            new Renaming(references(renamed(asked, at.getPosition()), asked), at.getNewName())
                .edit(asked.workspace, asked.budget));
  }

  private static Declaration renamed(Asked asked, Position position) {
    Declaration symbol = asked.symbol(position);
    if (symbol == null) {
      throw new Fault(Fault.Kind.USAGE, "there is no bound or defined name here", null);
    }
    return symbol;
  }

  @Override
  public CompletableFuture<Either<List<CompletionItem>, CompletionList>> completion(
      CompletionParams at) {
    return answer(
        at.getTextDocument(),
        asked -> Either.forRight(Completions.at(asked.offset(at.getPosition()), asked.reading)));
  }

  @Override
  public CompletableFuture<List<Either<Command, CodeAction>>> codeAction(CodeActionParams at) {
    return answer(
        at.getTextDocument(),
        asked ->
            QuickFixes.in(at.getRange(), asked.reading).stream()
                .map(Either::<Command, CodeAction>forRight)
                .toList());
  }

  @Override
  public CompletableFuture<List<Either<SymbolInformation, DocumentSymbol>>> documentSymbol(
      DocumentSymbolParams of) {
    return answer(
        of.getTextDocument(),
        asked ->
            FileOutline.of(asked.reading).stream()
                .map(Either::<SymbolInformation, DocumentSymbol>forRight)
                .toList());
  }

  @Override
  public CompletableFuture<List<InlayHint>> inlayHint(InlayHintParams of) {
    return answer(
        of.getTextDocument(),
        asked -> {
          SourceFile file = asked.reading.file();
          var hints = new ArrayList<InlayHint>();
          for (Outcome outcome : asked.revision.outcomes) {
            Span line = file.line(outcome.place().line());
            if (asked.offset(of.getRange().getStart()) <= line.end()
                && line.start() <= asked.offset(of.getRange().getEnd())) {
              var hint =
                  new InlayHint(Ranges.position(file, line.end()), Either.forLeft(outcome.label()));
              hint.setPaddingLeft(true);
              hints.add(hint);
            }
          }
          return hints;
        });
  }
}
