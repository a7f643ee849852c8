package org.tfisher.acceptance;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.net.URI;
import java.nio.file.Path;
import java.util.Map;
import org.apache.hadoop.conf.Configuration;
import org.apache.hadoop.fs.FileSystem;
import org.apache.hadoop.hdfs.MiniDFSCluster;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.tfisher.spark.testing.Folder;
import org.tfisher.spark.testing.LocalSpark;
import org.tfisher.spark.testing.Run;

/** Every input and output on file systems that are not local. */
class StorageTest {
  @TempDir static Path temp;
  private static Workload workload;

  @BeforeAll
  static void prepare() {
    workload = new Workload(temp);
  }

  private static org.apache.hadoop.fs.Path at(Object path) {
    return new org.apache.hadoop.fs.Path(path.toString());
  }

  private static void check(FileSystem system, String root) throws IOException {
    org.apache.hadoop.fs.FileUtil.copy(
        workload.inputs.toFile(), system, at(root + "/in"), false, system.getConf());
    Workload.runHere(root + "/in", root + "/out");
    Run.of(
            "scores",
            "--scores",
            root + "/in/s/scores.tsv",
            "--covariance",
            root + "/in/s/cov*.tsv",
            "--out",
            root + "/out/scores",
            "--overwrite")
        .ok();
    Path copy = temp.resolve(system.getScheme());
    system.copyToLocalFile(false, at(root + "/out"), at(copy), true);

    workload.check(copy);
    assertThat(copy.resolve("scores").toFile().list()).noneMatch(name -> name.startsWith("_"));
  }

  @Test
  void hdfs() throws IOException {
    Configuration settings = new Configuration();
    settings.set("dfs.datanode.hostname", "127.0.0.1");
    try (MiniDFSCluster cluster =
        new MiniDFSCluster.Builder(settings, temp.resolve("dfs").toFile()).build()) {
      check(cluster.getFileSystem(), cluster.getURI() + "/tfisher");
    }
  }

  @Test
  void s3() throws IOException {
    String endpoint = "http://127.0.0.1:" + Child.freePort();

    Path properties =
        new Folder(temp)
            .text(
                "s3proxy.conf",
                String.join(
                    "\n",
                    "s3proxy.endpoint=" + endpoint,
                    "s3proxy.authorization=aws-v2-or-v4",
                    "s3proxy.identity=test",
                    "s3proxy.credential=test",
                    "jclouds.provider=transient",
                    "jclouds.identity=test",
                    "jclouds.credential=test"));
    Map<String, String> s3 =
        Map.of(
            "fs.s3a.endpoint", endpoint,
            "fs.s3a.path.style.access", "true",
            "fs.s3a.access.key", "test",
            "fs.s3a.secret.key", "test",
            "fs.s3a.change.detection.mode", "none",
            // The default chain would end at a cloud's metadata address.
            "fs.s3a.aws.credentials.provider",
                "org.apache.hadoop.fs.s3a.SimpleAWSCredentialsProvider");
    try (Child server =
        new Child(
            temp,
            Map.of(),
            Child.JAVA,
            "-jar",
            Child.TOOLS.resolve("s3proxy.jar"),
            "--properties",
            properties)) {
      server.untilItSays("Started");
      Configuration settings = new Configuration();
      s3.forEach(settings::set);
      s3.forEach(LocalSpark.session().conf()::set);
      org.apache.hadoop.fs.s3a.S3AFileSystem system =
          (org.apache.hadoop.fs.s3a.S3AFileSystem)
              FileSystem.get(URI.create("s3a://bucket"), settings);
      system.getAmazonS3ClientForTesting("to make the bucket").createBucket("bucket");
      check(system, "s3a://bucket/tfisher");
    }
  }
}
