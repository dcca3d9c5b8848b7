import java.io.File;
import java.nio.charset.StandardCharsets;
import java.nio.file.*;
import java.util.*;
import javax.xml.parsers.DocumentBuilderFactory;
import org.apache.lucene.analysis.*;
import org.apache.lucene.analysis.custom.CustomAnalyzer;
import org.apache.lucene.analysis.tokenattributes.CharTermAttribute;
import org.apache.lucene.document.*;
import org.apache.lucene.index.*;
import org.apache.lucene.search.*;
import org.apache.lucene.store.ByteBuffersDirectory;
import org.apache.lucene.util.QueryBuilder;
import org.w3c.dom.Element;
import org.w3c.dom.NodeList;

/**
 * For each field type of schema.xml, index the lines of documents.txt and search for those of
 * queries.txt. Prints the type, the query, its terms and the numbers of the best documents.
 */
public class Search {
    public static void main(String[] arguments) throws Exception {
        var schema = DocumentBuilderFactory.newInstance().newDocumentBuilder().parse(new File("schema.xml"));
        var rows = new ArrayList<String>();
        for (Element type : elements(schema.getElementsByTagName("fieldType"))) {
            Analyzer analyzer = analyzer(type);
            IndexSearcher searcher = index(analyzer);
            for (String text : Files.readAllLines(Path.of("queries.txt"))) {
                Query query = new QueryBuilder(analyzer).createBooleanQuery("body", text);
                var hits = new StringJoiner(" ");
                if (query == null) query = new MatchNoDocsQuery();
                for (ScoreDoc hit : searcher.search(query, 10).scoreDocs) hits.add("" + hit.doc);
                rows.add(String.join("\t", type.getAttribute("name"), text, terms(analyzer, text), "" + hits));
            }
        }
        System.out.write(String.join("\n", rows).getBytes(StandardCharsets.UTF_8));
        System.out.flush();
    }

    /** Solr's factories are Lucene's, which knows them by their short names. */
    static Analyzer analyzer(Element type) throws Exception {
        var builder = CustomAnalyzer.builder(Path.of("."));
        for (Element step : elements(type.getElementsByTagName("*"))) {
            var options = new HashMap<String, String>();
            for (int at = 0; at < step.getAttributes().getLength(); at++) {
                var attribute = step.getAttributes().item(at);
                options.put(attribute.getNodeName(), attribute.getNodeValue());
            }
            if (!options.containsKey("class")) continue;
            String name = options.remove("class").replaceAll("^solr\\.|(Tokenizer|Filter)Factory$", "");
            if (step.getTagName().equals("tokenizer")) builder.withTokenizer(name, options);
            else builder.addTokenFilter(name, options);
        }
        return builder.build();
    }

    static IndexSearcher index(Analyzer analyzer) throws Exception {
        var directory = new ByteBuffersDirectory();
        var config = new IndexWriterConfig(analyzer).setMergePolicy(NoMergePolicy.INSTANCE);
        try (var writer = new IndexWriter(directory, config)) {
            for (String text : Files.readAllLines(Path.of("documents.txt"))) {
                writer.addDocument(List.of(new TextField("body", text, Field.Store.NO)));
            }
        }
        return new IndexSearcher(DirectoryReader.open(directory));
    }

    static String terms(Analyzer analyzer, String text) throws Exception {
        var terms = new StringJoiner(" ");
        try (TokenStream stream = analyzer.tokenStream("body", text)) {
            var term = stream.addAttribute(CharTermAttribute.class);
            for (stream.reset(); stream.incrementToken(); ) terms.add(term.toString());
            stream.end();
        }
        return terms.toString();
    }

    static List<Element> elements(NodeList nodes) {
        var elements = new ArrayList<Element>();
        for (int at = 0; at < nodes.getLength(); at++) elements.add((Element) nodes.item(at));
        return elements;
    }
}
